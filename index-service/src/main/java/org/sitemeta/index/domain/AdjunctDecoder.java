package org.sitemeta.index.domain;

import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.sitemeta.common.content.BodyCompression;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.MalformedMessageException;
import org.sitemeta.schemas.ParsedAdjunct;

/** Looks into the adjuncts of a result, which arrive encoded. */
final class AdjunctDecoder {
  private static final Codec<Adjunct> CODEC = Codec.records(BundledSchemas.INSTANCE);

  private AdjunctDecoder() {}

  /** Decodes them one by one. One that is unreadable is left for the store to refuse. */
  static Stream<Adjunct> decoded(Iterable<ParsedAdjunct> adjuncts) {
    return StreamSupport.stream(adjuncts.spliterator(), false).flatMap(AdjunctDecoder::decode);
  }

  private static Stream<Adjunct> decode(ParsedAdjunct parsed) {
    try {
      return Stream.of(CODEC.decode(BodyCompression.bytes(parsed.getBody())));
    } catch (MalformedMessageException e) {
      return Stream.empty();
    }
  }
}
