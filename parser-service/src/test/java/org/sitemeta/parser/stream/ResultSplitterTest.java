package org.sitemeta.parser.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sitemeta.parser.Samples;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Diagnostic;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Parsed;

class ResultSplitterTest {
  @Test
  void theFirstFiftyThousandUrlsOfASitemapTravelInSeveralMessages() {
    String text =
        IntStream.range(0, 50_001)
            .mapToObj(i -> "https://kiln.test/pots/" + i)
            .collect(Collectors.joining("\n"));
    List<Parsed> parts = new ArrayList<>();

    new ResultSplitter("1")
        .split(
            Fetch.newBuilder().build(),
            Samples.fetched("https://kiln.test/urls.txt", text),
            parts::add);

    Codec<Parsed> codec = Codec.parsed(BundledSchemas.INSTANCE);
    assertThat(parts).allMatch(part -> codec.encode(part).length < 1_000_000);
    assertThat(parts.stream().mapToInt(part -> part.getLinks().size()).sum()).isEqualTo(50_000);
    assertThat(parts.get(parts.size() - 1).getDiagnostics())
        .extracting(Diagnostic::getCode)
        .containsExactly("too-many-urls");
  }
}
