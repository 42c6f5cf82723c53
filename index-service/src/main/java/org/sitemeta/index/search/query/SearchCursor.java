package org.sitemeta.index.search.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.regex.Pattern;
import org.sitemeta.index.terms.HashSlice;
import org.sitemeta.index.terms.Term;

/**
 * Where the next page starts. It holds all that is needed, so any replica can go on from it.
 *
 * @param snapshot the PostgreSQL snapshot of the first page, as of which ranks are taken
 * @param startedAt when the first page was read
 */
record SearchCursor(SortPosition after, String snapshot, Instant startedAt) {
  /** How long a ranked order is kept, and with it the former terms of changed adjuncts. */
  static final Duration LIFETIME = Duration.ofHours(24);

  private static final Pattern SNAPSHOT = Pattern.compile("\\d{1,18}:\\d{1,18}:[\\d,]*");
  private static final int FIELDS = 9;

  /** Stage and tier share a field, so that the cursors from before stages still hold. */
  private static final int TIERS_PER_STAGE = 100;

  /** Writes it with a checksum over the filters too, since it means nothing under other ones. */
  String encode(Filters filters) {
    String fields =
        String.join(
            " ",
            Integer.toString(TIERS_PER_STAGE * after.stage() + after.tier()),
            Integer.toString(after.slice().depth()),
            Integer.toString(after.slice().number()),
            Integer.toString(after.rank()),
            after.domain(),
            after.adjunctId(),
            snapshot,
            Long.toString(startedAt.getEpochSecond()));
    byte[] text = (fields + ' ' + checksum(fields, filters)).getBytes(UTF_8);
    return Base64.getUrlEncoder().withoutPadding().encodeToString(text);
  }

  static SearchCursor decode(String encoded, Filters filters) {
    try {
      String text = new String(Base64.getUrlDecoder().decode(encoded), UTF_8);
      String[] fields = text.split(" ", -1);
      if (fields.length != FIELDS
          || text.indexOf('\0') >= 0
          || !SNAPSHOT.matcher(fields[6]).matches()
          || !fields[8].equals(checksum(text.substring(0, text.lastIndexOf(' ')), filters))) {
        throw invalid();
      }
      var slice = new HashSlice(Integer.parseInt(fields[1]), Integer.parseInt(fields[2]));
      int tier = Integer.parseInt(fields[0]);
      int stage = tier >= TIERS_PER_STAGE + SortPosition.UNDIVIDED ? 1 : 0;
      var after =
          new SortPosition(
              stage,
              tier - TIERS_PER_STAGE * stage,
              slice,
              Integer.parseInt(fields[3]),
              fields[4],
              fields[5]);
      return new SearchCursor(after, fields[6], Instant.ofEpochSecond(Long.parseLong(fields[7])));
    } catch (IllegalArgumentException | DateTimeException e) {
      throw invalid();
    }
  }

  boolean expired(Instant now) {
    return startedAt.isBefore(now.minus(LIFETIME));
  }

  static RuntimeException invalid() {
    return QueryParameters.invalid("cursor", "must be the 'next' of a page with the same filters");
  }

  private static String checksum(String fields, Filters filters) {
    return Integer.toHexString((int) Term.SLICE.of(fields + filters.cursorKey()));
  }
}
