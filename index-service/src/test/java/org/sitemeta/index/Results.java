package org.sitemeta.index;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.ParsedAdjunct;
import org.sitemeta.schemas.Visit;

/** Makes the results that a fetcher and a parser would send. */
public final class Results {
  private static final Codec<Adjunct> BODIES = Codec.records(BundledSchemas.INSTANCE);

  private Results() {}

  /** Returns a result that has no document, such as {@code absent} or {@code not-modified}. */
  public static Parsed bare(Visit visit, String source, String result) {
    Fetch fetch =
        Fetch.newBuilder()
            .setDomain(visit.getDomain())
            .setVisit(visit.getVisit())
            .setSource(source)
            .setResult(result)
            .setFetchedAt(Instant.now())
            .setEtag("\"tag\"")
            .setBodyHash("hash")
            .build();
    return Parsed.newBuilder().setFetch(fetch).setReader("one").build();
  }

  /** Returns a document that was read to an outcome and gave no adjunct. */
  public static Parsed read(Visit visit, String source, String outcome) {
    Parsed result = bare(visit, source, "fetched");
    result.setOutcome(outcome);
    return result;
  }

  /** Returns a parsed document. An item is {@code identity=title}, or just an identity. */
  public static Parsed parsed(Visit visit, String source, String... items) {
    Parsed result = read(visit, source, "parsed");
    result.setFormat("rss");
    List<ParsedAdjunct> adjuncts = new ArrayList<>();
    for (String item : items) {
      adjuncts.add(adjunct(visit, source, item.split("=", -1)[0], "rss", "item", item));
    }
    result.setAdjuncts(adjuncts);
    return result;
  }

  /** Returns an adjunct whose title also makes its link and its content hash. */
  public static ParsedAdjunct adjunct(
      Visit visit, String source, String identity, String format, String kind, String title) {
    String id = id(source, identity);
    Adjunct adjunct =
        Adjunct.newBuilder()
            .setDomain(visit.getDomain())
            .setAdjunctId(id)
            .setFormat(format)
            .setKind(kind)
            .setTitle(title)
            .setSubject("https://" + source + "#" + title.hashCode())
            .build();
    return new ParsedAdjunct(id, (long) title.hashCode(), ByteBuffer.wrap(BODIES.encode(adjunct)));
  }

  public static String id(String source, String identity) {
    return identity.equals(AdjunctIds.SMBMETA)
        ? identity
        : AdjunctIds.of(AdjunctIds.prefix(source), identity);
  }
}
