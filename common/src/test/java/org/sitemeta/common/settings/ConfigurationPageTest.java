package org.sitemeta.common.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.sitemeta.testing.Outside;

/** Holds docs/configuration.md to the declared settings. */
class ConfigurationPageTest {
  private static final Pattern ROW =
      Pattern.compile("(?m)^\\| `(SITEMETA_\\w+)` \\| (.*?) \\| (.*) \\|$");
  private static final Pattern RANGE =
      Pattern.compile(", (?:from `?(\\d+)(\\w*)`?|up) to `?(\\d[\\d,]*\\d|\\d)(\\w*)");

  private record Row(String variable, String defaultCell, String meaning) {
    Setting<?> setting() {
      return AllSettings.list().stream()
          .filter(setting -> setting.variable().equals(variable))
          .findAny()
          .orElseThrow(() -> new AssertionError(variable + " is not declared"));
    }
  }

  @Test
  void thePageHasEverySettingAndNoOther() throws IOException {
    assertThat(AllSettings.list())
        .map(Setting::variable)
        .doesNotHaveDuplicates()
        .hasSameElementsAs(rows().stream().map(Row::variable).toList());
  }

  @Test
  void thePageGivesTheDeclaredDefaults() throws IOException {
    for (Row row : rows()) {
      String declared = row.setting().defaultText();
      if (declared == null) {
        assertThat(row.defaultCell()).as(row.variable()).doesNotMatch("`[^`]*`");
      } else {
        assertThat(row.defaultCell()).as(row.variable()).isEqualTo("`" + declared + "`");
      }
    }
  }

  @Test
  void aRangeOnThePageIsTheDeclaredOne() throws IOException {
    int ranges = 0;
    for (Row row : rows()) {
      Matcher range = RANGE.matcher(row.meaning());
      if (range.find()) {
        ranges++;
        assertBound(row.setting(), range.group(3).replace(",", ""), range.group(4), 1);
        if (range.group(1) != null) {
          assertBound(row.setting(), range.group(1), range.group(2), -1);
        }
      }
    }
    assertThat(ranges).isPositive();
  }

  private static void assertBound(Setting<?> setting, String number, String unit, int outward) {
    String beyond = (Long.parseLong(number) + outward) + unit;
    assertThatNoException().as("%s", setting).isThrownBy(() -> setting.parse(number + unit));
    assertThatIllegalArgumentException()
        .as("%s=%s", setting, beyond)
        .isThrownBy(() -> setting.parse(beyond));
  }

  private static List<Row> rows() throws IOException {
    return ROW.matcher(Files.readString(Outside.root().resolve("docs/configuration.md")))
        .results()
        .map(row -> new Row(row.group(1), row.group(2), row.group(3)))
        .toList();
  }
}
