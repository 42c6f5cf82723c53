package org.sitemeta.parser.formats.feed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.parser.Samples;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.testing.Outside;

class PublishedFeedsTest {
  @ParameterizedTest
  @CsvSource({
    "aktuality.rss, rss, 30, spravodajstvo z domova",
    "bio.rdf, rss, 30, Plant Biology",
    "inessential.json, json-feed, 20, Simmons’s",
    "kc0011.rss, rss, 20, 投资",
    "macworld.rss, rss, 30, yesterday’s",
    "medscape.rss, rss, 20, Family Medicine",
    "qemu.atom, atom, 10, We’d like",
    "theomnishow.rss, rss, 4, Omni’s"
  })
  void everyEntryIsThereUngarbled(String name, String format, int count, String words)
      throws IOException {
    byte[] bytes = Files.readAllBytes(Outside.shared("samples/feeds/" + name));
    ParseResult result = Samples.parse(ParseInput.file(bytes, null, null), Options.DEFAULT);

    String channel = Samples.ofKind(result, "channel").getAdjunctId();
    assertThat(result.format()).isEqualTo(format);
    assertThat(result.diagnostics()).isEmpty();
    assertThat(result.adjuncts())
        .filteredOn(each -> each.getKind().equals("item"))
        .hasSize(count)
        .allSatisfy(
            item -> {
              assertThat(item.getParentId()).isEqualTo(channel);
              assertThat(item.getTitle()).isNotBlank();
              assertThat(item.getSubject()).startsWith("http");
              assertThat(item.getPublishedAt()).isNotNull();
            });
    assertThat(
            result.adjuncts().stream().map(each -> each.getTitle() + ' ' + each.getDescription()))
        .anyMatch(text -> text.contains(words))
        .noneMatch(Pattern.compile("\ufffd|â€|Ã[^ A-Z]|&#?\\w+;|</\\w+>").asPredicate());
  }
}
