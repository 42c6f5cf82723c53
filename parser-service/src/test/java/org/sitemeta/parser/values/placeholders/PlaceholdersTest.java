package org.sitemeta.parser.values.placeholders;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PlaceholdersTest {
  @Test
  void whatProgramsAndTemplatesLeaveIsNoValue() {
    assertThat(
            List.of(
                "undefined",
                "NULL",
                "N/A",
                "UPDATE ME",
                "undefined, undefined",
                "--",
                "00000",
                "3 Quay Lane, undefined",
                "Leith, null 1234",
                "Your Company Name",
                "[address]",
                "{{ shop.name }}",
                "${city} Office",
                "%%sitename%%",
                "<?php echo $name ?>",
                "[object Object]"))
        .allMatch(Placeholders::isPlaceholder);
    assertThat(List.of("Null & Void Ltd", "Nan", "NA", "Your Home Store", "100% Rye", "[Crumb]"))
        .noneMatch(Placeholders::isPlaceholder);
  }

  @Test
  void proseMayQuoteATemplate() {
    assertThat(Placeholders.isPlaceholderProse("{{ title }} | {{ site }}")).isTrue();
    assertThat(Placeholders.isPlaceholderProse("How to use {{ name }} in a view")).isFalse();
  }

  @Test
  void anEmailAddressMustBeOneAndNoSample() {
    assertThat(List.of("[email protected]", "null", "you@example.com", "info@yourdomain.com", "a@"))
        .allMatch(Placeholders::isPlaceholderEmail);
    assertThat(List.of("hi@shop.test", "sales@example.com", "o'neil@bücher.example"))
        .noneMatch(Placeholders::isPlaceholderEmail);
  }

  @Test
  void aPhoneNumberNeedsDigitsThatAreNoSample() {
    assertThat(List.of("call us", "+1", "000-000-0000", "+1 (123) 456-7890", "555-XXX-XXXX"))
        .allMatch(Placeholders::isPlaceholderPhone);
    assertThat(List.of("555-0101", "1-800-FLOWERS", "+44 131 496 0000", "3949"))
        .noneMatch(Placeholders::isPlaceholderPhone);
  }

  @Test
  void aUrlMadeOfAMissingValueIsNone() {
    assertThat(
            List.of(
                "True",
                "https://shop.test/img/undefined.jpg",
                "https://shop.test/undefined",
                "https://shop.test/%7B%7Blogo%7D%7D"))
        .allMatch(Placeholders::isPlaceholderUrl);
    assertThat(List.of("https://shop.test/null-safety", "https://shop.test/a%20b%20c"))
        .noneMatch(Placeholders::isPlaceholderUrl);
  }
}
