package org.sitemeta.cli.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.cli.profile.TestSite.profileOf;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.schemas.Profile;

/** In the table, a pilcrow is a line break. */
class PlainPageHoursTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          Täglich 11-22 Uhr¶Montag Ruhetag                     # Tu-Su 11:00-22:00
          Montag Ruhetag¶Täglich 11-22 Uhr                     # Tu-Su 11:00-22:00
          Open daily 9am-6pm¶Closed Sunday                     # Mo-Sa 09:00-18:00
          Open daily 9am-6pm¶Closed Sundays and holidays       # Mo-Sa 09:00-18:00
          Open daily 9am-6pm¶Saturday: closed¶Sunday¶Closed    # Mo-Fr 09:00-18:00
          Open daily 9am-6pm¶Closed Easter Monday              # Mo-Su 09:00-18:00
          Open daily 9am-6pm¶Closed Monday, May 27             # Mo-Su 09:00-18:00
          Open daily 9am-6pm¶Kitchen closed Monday             # Mo-Su 09:00-18:00
          Hours¶Mon-Sun 11am-10pm¶Happy Hour¶Mon-Fri 4-6pm     # Mo-Su 11:00-22:00
          """)
  void theLinesAroundTheTimesCountWhereTheyCloseADayOfEveryWeek(String lines, String hours) {
    Profile profile =
        profileOf(
            "<title>Kiln</title><p>12 Weir Lane<br>Portland, ME 04101</p><p>Stoneware from the river bank, thrown and fired by hand</p><p>"
                + lines.replace("¶", "<br>")
                + "</p>");

    assertThat(profile.getPlaces()).extracting("openingHours").containsExactly(hours);
  }
}
