package org.sitemeta.parser.stream;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Diagnostic;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.ParsedAdjunct;
import org.sitemeta.schemas.RefreshHint;
import org.sitemeta.schemas.SourceLink;

/** Cuts a result into messages of under 1 MiB, each encoded only when its turn comes. */
final class ResultSplitter {
  /** Leaves 64 KiB for the fetch and the key. */
  private static final int MAX_PART_BYTES = 960 << 10;

  /** What a part adds to each adjunct: its ID, hash and length. */
  private static final int ADJUNCT_OVERHEAD = 48;

  /** Leaves room for the diagnostics beside them. */
  private static final int MAX_LINK_BYTES = 768 << 10;

  private final String reader;
  private final Codec<Adjunct> adjuncts = Codec.records(BundledSchemas.INSTANCE);

  ResultSplitter(String reader) {
    this.reader = reader;
  }

  /** Hands over the parts in order. A fetch that brought no body has no result, and one part. */
  void split(Fetch fetch, @Nullable ParseResult result, Consumer<Parsed> sink) {
    List<List<ParseResult.Entry>> groups = result == null ? List.of(List.of()) : groups(result);
    List<List<SourceLink>> links = result == null ? List.of(List.of()) : linkGroups(result.links());
    // The last share of the links travels with the last adjuncts, and the others in parts before.
    int linkParts = links.size() - 1;
    int parts = linkParts + groups.size();
    long attempt = ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE);
    for (int i = 0; i < parts; i++) {
      Parsed part = new Parsed();
      part.setFetch(fetch);
      part.setAttempt(attempt);
      part.setPart(i);
      part.setParts(parts);
      part.setReader(reader);
      part.setAdjuncts(i < linkParts ? List.of() : encode(groups.get(i - linkParts)));
      part.setLinks(
          i < linkParts ? links.get(i) : i == parts - 1 ? links.get(linkParts) : List.of());
      part.setDiagnostics(List.of());
      if (result != null) {
        describe(result, part);
      }
      sink.accept(part);
    }
  }

  private static void describe(ParseResult result, Parsed part) {
    part.setOutcome(result.outcome().text());
    part.setFormat(result.format());
    if (part.getPart() == part.getParts() - 1) {
      part.setReason(result.reason());
      part.setMessage(result.message());
      part.setHint(result.hint());
      part.setDiagnostics(result.diagnostics());
      part.setDiagnosticCount(result.diagnosticCount());
    }
  }

  private List<ParsedAdjunct> encode(List<ParseResult.Entry> entries) {
    List<ParsedAdjunct> encoded = new ArrayList<>(entries.size());
    for (ParseResult.Entry entry : entries) {
      ByteBuffer body = ByteBuffer.wrap(adjuncts.encode(entry.adjunct()));
      encoded.add(new ParsedAdjunct(entry.adjunct().getAdjunctId(), entry.contentHash(), body));
    }
    return encoded;
  }

  private static List<List<ParseResult.Entry>> groups(ParseResult result) {
    List<ParseResult.Entry> entries = result.entries();
    List<List<ParseResult.Entry>> groups = new ArrayList<>();
    int start = 0;
    long size = 0;
    for (int i = 0; i <= entries.size(); i++) {
      long next = i < entries.size() ? entries.get(i).size() + ADJUNCT_OVERHEAD : tailSize(result);
      if (size > 0 && size + next > MAX_PART_BYTES) {
        groups.add(entries.subList(start, i));
        start = i;
        size = 0;
      }
      size += next;
    }
    groups.add(entries.subList(start, entries.size()));
    return groups;
  }

  private static List<List<SourceLink>> linkGroups(List<SourceLink> links) {
    List<List<SourceLink>> groups = new ArrayList<>();
    int start = 0;
    long size = 0;
    for (int i = 0; i < links.size(); i++) {
      if (size + size(links.get(i)) > MAX_LINK_BYTES) {
        groups.add(links.subList(start, i));
        start = i;
        size = 0;
      }
      size += size(links.get(i));
    }
    groups.add(links.subList(start, links.size()));
    return groups;
  }

  private static long size(SourceLink link) {
    return 40L
        + link.getUrl().length()
        + (link.getShape() == null ? 0 : 3L * link.getShape().length());
  }

  /** Returns at least the size of what only the last part carries. */
  private static long tailSize(ParseResult result) {
    RefreshHint hint = result.hint();
    long size = 2048 + (hint == null ? 0 : 8L * hint.getClosed().size());
    size += Math.min(MAX_LINK_BYTES, result.links().stream().mapToLong(ResultSplitter::size).sum());
    for (Diagnostic diagnostic : result.diagnostics()) {
      size += 3L * diagnostic.getMessage().length() + 80;
    }
    return size;
  }
}
