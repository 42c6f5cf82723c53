package org.sitemeta.common.warc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.testing.Warc;

/** A damaged record costs that record, and is counted once. */
class DamagedArchiveTest {
  private static final List<String> PAGES =
      List.of("<p>the first page", "<p>the second page", "<p>the third page", "<p>the last page");

  @ParameterizedTest
  @CsvSource({
    "Content-Length: \\d+, Content-Length: 20",
    "Content-Length: \\d+, Content-Length: 400",
    "Content-Length: \\d+, Content-Length: 99999999999",
    "Content-Length: \\d+, Content-Length: -5",
    "Content-Length: \\d+, Content-Length: many",
    "Content-Length: \\d+, Length: 5",
    "WARC/1.0, WRAC/1.0",
    "WARC-Type, Type",
    "(?s)WARC-Target-URI.*, WARC-Target-URI: https://",
    "(?s)<p>.*, <p>"
  })
  void aRecordWithBrokenFraming(String pattern, String replacement) throws IOException {
    for (int damaged = 0; damaged < PAGES.size(); damaged++) {
      List<byte[]> records = archive().records();
      String record = new String(records.get(damaged), ISO_8859_1);
      records.set(damaged, record.replaceFirst(pattern, replacement).getBytes(ISO_8859_1));
      assertThat(Entries.texts(Warc.join(records))).isEqualTo(without(damaged));
      assertThat(Entries.texts(Warc.join(members(records)))).isEqualTo(without(damaged));
      assertThat(Entries.texts(Warc.gzip(Warc.join(records)))).isEqualTo(without(damaged));
    }
  }

  @Test
  void aGzipMemberWithAnyByteChanged() throws IOException {
    List<byte[]> members = members(archive().records());
    for (int damaged = 0; damaged < PAGES.size(); damaged++) {
      byte[] member = members.get(damaged);
      for (int at = 0; at < member.length; at++) {
        member[at] ^= 0x55;
        // A change of the header's time, or of the padding bits, harms nothing.
        assertThat(Entries.texts(Warc.join(members)))
            .as("byte %d of member %d", at, damaged)
            .isIn(without(damaged), PAGES);
        member[at] ^= 0x55;
      }
    }
  }

  @Test
  void damagedRecordsBeforeTheFirstWholeOneAreEachCounted() throws IOException {
    List<byte[]> members = members(archive().records());
    for (byte[] member : members.subList(0, 3)) {
      Arrays.fill(member, member.length - 40, member.length - 10, (byte) '?');
    }
    assertThat(Entries.of(Warc.join(members)))
        .extracting(entry -> entry instanceof WarcEntry.Damaged)
        .containsExactly(true, true, true, false);
  }

  @Test
  void aGzipMemberThatIsCutOffAnywhere() throws IOException {
    List<byte[]> members = members(archive().records());
    for (int damaged = 0; damaged < PAGES.size(); damaged++) {
      byte[] member = members.get(damaged);
      for (int length = 1; length < member.length - 4; length++) {
        members.set(damaged, Arrays.copyOf(member, length));
        assertThat(Entries.texts(Warc.join(members)))
            .as("%d bytes of member %d", length, damaged)
            .isEqualTo(without(damaged));
      }
      members.set(damaged, member);
    }
  }

  @Test
  void twoDamagedMembersInARowAreTwo() throws IOException {
    List<byte[]> members = members(archive().records());
    members.get(1)[members.get(1).length - 6] ^= 1;
    members.get(2)[members.get(2).length - 6] ^= 1;
    int first = members.get(0).length;
    assertThat(Entries.of(Warc.join(members)).subList(1, 3))
        .containsExactly(
            new WarcEntry.Damaged(first, "fails its gzip checksum"),
            new WarcEntry.Damaged(first + members.get(1).length, "fails its gzip checksum"));
  }

  @Test
  void aLengthThatIsWrongByMegabytesLosesNoRecordBehindIt() throws IOException {
    Warc warc = new Warc();
    for (int i = 0; i < 40; i++) {
      warc.page("https://a.test/" + i, "x".repeat(500_000));
    }
    String broken =
        new String(warc.bytes(), ISO_8859_1).replaceFirst("Length: \\d+", "Length: 19000000");
    assertThat(Entries.of(broken.getBytes(ISO_8859_1)))
        .hasSize(40)
        .filteredOn(Capture.class::isInstance)
        .hasSize(39);
  }

  private static Warc archive() {
    Warc warc = new Warc();
    PAGES.forEach(page -> warc.page("https://a.test/" + page.length(), page));
    return warc;
  }

  private static List<byte[]> members(List<byte[]> records) {
    return new ArrayList<>(records.stream().map(Warc::gzip).toList());
  }

  private static List<String> without(int damaged) {
    List<String> texts = new ArrayList<>(PAGES);
    texts.set(damaged, "Damaged");
    return texts;
  }
}
