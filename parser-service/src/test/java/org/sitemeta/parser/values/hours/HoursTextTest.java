package org.sitemeta.parser.values.hours;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.schemas.Hours;

/** In the tables, a pilcrow is a line break and days are numbered from Monday. */
class HoursTextTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
          Mon–Fri 9am - 5:30pm                         # 12345 09:00-17:30
          M-F 10am-8pm Saturday 10am-7pm               # 12345 10:00-20:00; 6 10:00-19:00
          M-Th 8a-5p, F 8a-noon                        # 1234 08:00-17:00; 5 08:00-12:00
          Mo-We-Fr 0900-1700                           # 135 09:00-17:00
          Mo,Tu 09:00 17:00                            # 12 09:00-17:00
          Fri-Mon 21:00-02:00                          # 1567 21:00-02:00
          Weekends 1-5                                 # 67 13:00-17:00
          Tue-Sat 11-2, 5-10                           # 23456 11:00-14:00 17:00-22:00
          Mon-Fri 8 a.m. to 4 p.m.                     # 12345 08:00-16:00
          Fri & Sat 6pm-midnight                       # 56 18:00-00:00
          We are open Sat and Sun between 10 and 4     # 67 10:00-16:00
          7:30 am - 5:30 pm Mon-Fri                    # 12345 07:30-17:30
          9-5 Mon, Tue, 10-2 Sat                       # 12 09:00-17:00; 6 10:00-14:00
          9am-5pm Mon-Fri, Sat 9am-1pm                 # 12345 09:00-17:00; 6 09:00-13:00
          9am-5pm Mon-Fri 10am-2pm Sat closed Sun      # 12345 09:00-17:00; 6 10:00-14:00
          Daily 9-6, closed Sunday                     # 123456 09:00-18:00
          Closed Sunday, Monday-Friday 9-5             # 12345 09:00-17:00
          Mon-Fri 9-5 Sat closed Sun 10-2              # 12345 09:00-17:00; 7 10:00-14:00
          Mo-Su 9-5 except Tu                          # 134567 09:00-17:00
          Daily except Monday 10am-6pm                 # 234567 10:00-18:00
          Mon-Fri 9-5 (closed 12-1 for lunch)          # 12345 09:00-12:00 13:00-17:00
          Mo-Su 09:00-18:00; Su 10:00-14:00            # 123456 09:00-18:00; 7 10:00-14:00
          Mo-Sa 09:00-17:00¶Su 00:00-00:00             # 123456 09:00-17:00
          Su ¶Mo 09:00-17:00¶Tu 09:00-17:00¶Sa         # 12 09:00-17:00
          Su: - Mo: 9-5 Tu: 9-5 We: -                  # 12 09:00-17:00
          Monday¶9am-5pm¶Tuesday¶Closed¶Friday¶9am-1pm # 1 09:00-17:00; 5 09:00-13:00
          Mon¶Tue¶Wed¶9-5¶closed¶9-1                   # 1 09:00-17:00; 3 09:00-13:00
          9am-5pm¶Mon-Fri¶9am-1pm¶Sat                  # 12345 09:00-17:00; 6 09:00-13:00
          Mo-Fr¶08:00-12:00¶14:00-18:00                # 12345 08:00-12:00 14:00-18:00
          Sat, Sun and holidays 10am-2pm               # 67 10:00-14:00
          Mon-Fri 9-5 except holidays                  # 12345 09:00-17:00
          Open 24 hours                                # 1234567 00:00-24:00
          Mon-Fri 24 hours                             # 12345 00:00-24:00
          Open 7 days a week 8am-8pm                   # 1234567 08:00-20:00
          8am-8pm, 7 days a week                       # 1234567 08:00-20:00
          Montag bis Freitag 9–18 Uhr                  # 12345 09:00-18:00
          Mo.-Do. 8.00-12.30 u. 14-18 Uhr, So Ruhetag  # 1234 08:00-12:30 14:00-18:00
          Di-Sa 18-24h                                 # 23456 18:00-24:00
          täglich von 10 bis 2 Uhr                     # 1234567 10:00-02:00
          Lundi : 10:00-19:00¶Mardi : 10h-19h¶Dimanche : - # 12 10:00-19:00
          Du mardi au samedi de 9h à 12h30 et de 14h à 19h # 23456 09:00-12:30 14:00-19:00
          Tous les jours sauf le lundi 9 h 30 - 18 h   # 234567 09:30-18:00
          lun-ven 9h-12h 14h-18h, fermé le dimanche    # 12345 09:00-12:00 14:00-18:00
          De lunes a viernes de 9:00 a 14:00           # 12345 09:00-14:00
          L-V 9-14/16-20, sábados 10-14                # 12345 09:00-14:00 16:00-20:00; 6 10:00-14:00
          Dal lunedì al venerdì dalle 9.00 alle 18.00  # 12345 09:00-18:00
          Segunda-feira a sexta-feira das 9h às 18h    # 12345 09:00-18:00
          2ª a 6ª 9h-18h                               # 12345 09:00-18:00
          ma t/m vr 9.00 - 17.30 uur, zo gesloten      # 12345 09:00-17:30
          Mån-tors kl. 10-18, lör stängt               # 1234 10:00-18:00
          Mandag til fredag 10-17                      # 12345 10:00-17:00
          ma-to klo 9-17                               # 1234 09:00-17:00
          od poniedziałku do piątku 8:00-16:00         # 12345 08:00-16:00
          Po–Pá 8:00–17:00                             # 12345 08:00-17:00
          Пн-Пт с 9:00 до 18:00                        # 12345 09:00-18:00
          Mon-Fri 9am-5pm, Sat 9am-1pm EST             # 12345 09:00-17:00EST; 6 09:00-13:00EST
          Mon-Fri 8am-5pm (Pacific Time)               # 12345 08:00-17:00PT
          9am-5pm Mon-Fri, closed Sunday EST           # 12345 09:00-17:00EST
          Mon-Fri 9am-5pm Central European Time        # 12345 09:00-17:00CET
          ŚR 9:00-17:00 PT 9:00-17:00                  # 35 09:00-17:00
          martedì - sabato 9,00-13,30                  # 23456 09:00-13:30
          Mo-Fr 9-18, Mittagspause 12-13               # 12345 09:00-12:00 13:00-18:00
          Su, Mo 9-5, Tu 9-5, We 9-5, Sa               # 123 09:00-17:00
          Mo 9-5, Tu 9-5, Sa, Su 10-2                  # 12 09:00-17:00; 67 10:00-14:00
          Mo-Fr 09:00-17:00 Europe/Berlin              # 12345 09:00-17:00Europe/Berlin
          """)
  void markupAndPlainTextAreReadAlike(String text, String expected) {
    HoursText.Declared declared = HoursText.declared(List.of(lines(text)), null);

    assertThat(shown(declared.hours())).isEqualTo(expected);
    assertThat(declared.unread()).isEmpty();
    assertThat(shown(HoursText.read(lines(text)))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Sat by appointment",
        "Sat 9-12 by appointment only",
        "Christmas Eve 9-1",
        "Good Friday 10-2",
        "Palm Sunday 10-2",
        "first Saturday 9-12",
        "1. Samstag 9-12",
        "Sat 9-1 (May to September)",
        "24.12. 9-12",
        "Sat 9-1 until 31/12/2021",
        "Dec 24: 9am-1pm",
        "Saturday, March 4, 10am-2pm",
        "Sa 09:00-29:00",
        "Sa 08:00-04:30",
        "Sat 9am till late"
      })
  void aClauseThatIsNotUnderstoodCostsOnlyItself(String clause) {
    for (String separator : List.of("\n", "; ", ", ")) {
      HoursText.Declared declared =
          HoursText.declared(List.of("Mon 9-5" + separator + clause + "\nWed 9-5"), null);

      assertThat(shown(declared.hours())).as(separator).isEqualTo("13 09:00-17:00");
      assertThat(declared.unread()).as(separator).isNotEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "9am - 5pm",
        "Monday to Friday",
        "24/7 support",
        "Support 24/7",
        "Saturday 10am - 2pm",
        "Join us Saturday, June 3 from 10am-2pm",
        "Fri-Sun 12-14 July",
        "Happy hour Mon-Fri 4-6pm",
        "Classes Mon-Thu 6-8pm",
        "Call Mon-Fri 800-555-0142",
        "Call Mon-Fri 1-800-555-0142",
        "Open Mon-Fri since 1995-2005",
        "We ship in 3-5 business days",
        "Delivery: 3-5 business days",
        "Orders are processed within 24 hours, Monday to Friday",
        "Open to kids 5-12 every Saturday",
        "Summer hours¶Mon-Fri 9-5¶Sat 9-1",
        "Mon-Fri $10-12"
      })
  void plainTextThatIsNotOpeningHoursGivesNone(String text) {
    assertThat(HoursText.read(lines(text))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          09:00-17:00            # 1234567 09:00-17:00
          9am-5pm, closed Sunday # 123456 09:00-17:00
          24/7                   # 1234567 00:00-24:00
          Mo-Su                  # 1234567 00:00-24:00
          Mo ¶Tu ¶We             # ''
          Mo-Su 00:00-00:00      # ''
          """)
  void markupMayLeaveOutTheDaysOrTheTimes(String text, String expected) {
    assertThat(shown(HoursText.declared(List.of(lines(text)), null).hours())).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
          Hours¶Mon-Sun 11am-10pm¶Happy Hour¶Mon-Fri 4-6pm            # 1234567 11:00-22:00
          Happy Hours¶Mon-Fri 4-6pm¶Hours¶Mon-Sun 11am-10pm           # 1234567 11:00-22:00
          Mon-Fri 9-5¶By appointment:¶Sat 9-1                         # 12345 09:00-17:00
          Appointments:¶(207) 555-0142¶Mon-Fri 9am-5pm                # 12345 09:00-17:00
          Daily 11am-10pm¶Happy Hour¶Half-price wings¶Mon-Fri 4-6pm   # 1234567 11:00-22:00
          Mon-Sat 9-5¶Sundays and Bank Holiday Mondays 10am-4pm       # 123456 09:00-17:00; 7 10:00-16:00
          Mon¶9-5¶Tue¶By appointment¶Wed¶9-5                          # 13 09:00-17:00
          Öffnungszeiten¶Mo-Sa 11-23 Uhr¶Mittagstisch Mo-Fr 12-14 Uhr # 123456 11:00-23:00
          Mo-Sa 11-23 Uhr¶Mittagstisch¶Mo-Fr¶12-14 Uhr                # 123456 11:00-23:00
          Mon-Sat 11am-10pm¶Lunch Mon-Fri 12-2pm, Sat 12-3pm          # 123456 11:00-22:00
          Lunch Mon-Fri 12-2pm¶Mon-Sat 11am-10pm                      # 123456 11:00-22:00
          Lunch Mon-Fri 12-2pm¶Dinner Mon-Fri 6-9pm¶Daily 11am-10pm   # 1234567 11:00-22:00
          Lunch Mon-Fri 12-2pm¶Mon-Fri 6-10pm                         # 12345 12:00-14:00 18:00-22:00
          Lunch Mon-Fri 12-2pm¶Dinner Mon-Fri 6-10pm                  # 12345 12:00-14:00 18:00-22:00
          Hours¶Mon-Sat 9-6¶Late night: Thu 9am-8pm                   # 12356 09:00-18:00; 4 09:00-20:00
          Hours¶Bakery: Mon-Sun 9-6¶Sun 10-2                          # 123456 09:00-18:00; 7 10:00-14:00
          """)
  void timesOfSomethingElseDoNotReplaceTheOpeningHours(String text, String expected) {
    assertThat(shown(HoursText.read(lines(text)))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
          Montag Ruhetag¶Täglich 11-22 Uhr                        # 234567 11:00-22:00
          Du lundi au samedi 9h-19h, fermé le lundi matin         # 123456 09:00-19:00
          Du lundi au samedi 9h-19h, fermé le mercredi après-midi # 123456 09:00-19:00
          Du lundi au samedi 11h-23h, fermé le samedi midi        # 123456 11:00-23:00
          Mon-Fri 9am-5pm, closed Wednesday afternoon             # 12345 09:00-17:00
          Mon-Fri 9am-5pm, closed Wednesday from 1pm              # 12345 09:00-17:00
          Mo-Fr 9-18 Uhr, Mi geschlossen nachmittags              # 12345 09:00-18:00
          Lunes a sábado 9-20, cerrado sábados por la tarde       # 123456 09:00-20:00
          Mon-Sat 9-5¶Closed Sundays and Bank Holiday Mondays     # 123456 09:00-17:00
          Mon-Sat 9-5¶Closed Sundays and Easter Monday            # 123456 09:00-17:00
          Lunch¶Mon closed¶Tue-Sun 12-3pm¶Dinner¶Mon-Sun 6-10pm   # 1 18:00-22:00; 234567 12:00-15:00 18:00-22:00
          Daily 9-6, closed Sunday, evenings vary                 # 123456 09:00-18:00
          Du lundi au vendredi 9h-12h le matin                    # 12345 09:00-12:00
          """)
  void onlyAClosureOfTheWholeDayTakesItOut(String text, String expected) {
    assertThat(shown(HoursText.read(lines(text)))).isEqualTo(expected);
  }

  @Test
  void aDatedClauseTakesNoDayFromTheNextWhereLineBreaksAreLost() {
    for (String start : List.of("Mon 10-2 ", "")) {
      assertThat(
              shown(HoursText.declared(List.of(start + "Dec 24 9-1 Sat 10-2 Sun"), null).hours()))
          .isEqualTo(start.isEmpty() ? "6 10:00-14:00" : "16 10:00-14:00");
    }
  }

  @Test
  void thePagesLanguageDecidesWhatAShortNameMeans() {
    assertThat(shown(HoursText.read("Ma-Do 12:00-22:00", "nl-BE"))).isEqualTo("1234 12:00-22:00");
    assertThat(shown(HoursText.read("Ma-Do 12:00-22:00", "es"))).isEqualTo("234567 12:00-22:00");
    assertThat(HoursText.read("Ma-Do 12:00-22:00")).isEmpty();
  }

  @Test
  void aLongTextGivesNoMoreThanAWeek() {
    assertThat(HoursText.read("Mo-Su 9-5, ".repeat(20_000))).hasSize(7);
  }

  private static String lines(String text) {
    return text.replace('¶', '\n');
  }

  private static String shown(List<Hours> hours) {
    Map<Integer, List<String>> byDay = new LinkedHashMap<>();
    for (Hours entry : hours) {
      String zone = entry.getTimezone() == null ? "" : entry.getTimezone();
      byDay
          .computeIfAbsent(Days.NAMES.indexOf(entry.getDay()) + 1, day -> new ArrayList<>())
          .add(entry.getOpens() + "-" + entry.getCloses() + zone);
    }
    Map<String, String> bySpans = new LinkedHashMap<>();
    byDay.forEach((day, spans) -> bySpans.merge(String.join(" ", spans), "" + day, String::concat));
    return bySpans.entrySet().stream()
        .map(entry -> entry.getValue() + " " + entry.getKey())
        .collect(Collectors.joining("; "));
  }
}
