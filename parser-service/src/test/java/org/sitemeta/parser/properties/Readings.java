package org.sitemeta.parser.properties;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Set;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.parser.Samples;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.Outcome;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Diagnostic;
import org.sitemeta.testing.Specimen;

/** Parses bytes in a specimen's place, and checks what must hold of any result. */
public final class Readings {
  private static final Codec<Adjunct> CODEC = Codec.records(BundledSchemas.INSTANCE);

  private Readings() {}

  public static ParseInput input(Specimen specimen, byte[] bytes, String contentType) {
    String role =
        switch (specimen) {
          case SMBMETA -> Roles.SMBMETA;
          case SITE_IDX, ALIWEB -> Roles.SITE_IDX;
          default -> specimen.mediaType().equals("text/html") ? Roles.HOME : Roles.DOCUMENT;
        };
    return new ParseInput(
        bytes, specimen.url(), specimen.url(), contentType, specimen.domain(), role);
  }

  static ParseResult checked(Specimen specimen, String document) {
    return checked(specimen, document.getBytes(UTF_8), specimen.mediaType());
  }

  static ParseResult checked(Specimen specimen, byte[] bytes, String contentType) {
    ParseResult result = Samples.parse(input(specimen, bytes, contentType), Options.DEFAULT);
    if (result.outcome() != Outcome.PARSED) {
      assertThat(result.adjuncts()).allMatch(each -> each.getFormat().equals("html"));
      assertThat(result.reason()).isNotBlank();
    }
    for (Diagnostic diagnostic : result.diagnostics()) {
      assertThat(diagnostic.getMessage()).isNotBlank().doesNotContain("\0", "\n");
    }
    Set<String> ids = new HashSet<>();
    for (ParseResult.Entry entry : result.entries()) {
      Adjunct adjunct = entry.adjunct();
      assertThat(ids.add(adjunct.getAdjunctId())).as("the ID is unique").isTrue();
      assertThat(adjunct.getDomain()).isEqualTo(specimen.domain());
      byte[] encoded = CODEC.encode(adjunct);
      assertThat(encoded.length).isLessThanOrEqualTo(entry.size());
      // Half of a surrogate pair would come back as a question mark.
      assertThat(CODEC.decode(encoded)).isEqualTo(adjunct);
      assertThat(adjunct.toString().replace("\\\\", ""))
          .as("PostgreSQL refuses NUL")
          .doesNotContain("\\u0000");
    }
    return result;
  }
}
