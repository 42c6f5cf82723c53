package org.sitemeta.index.ingest;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.database.SqlErrors;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.ParsedAdjunct;
import org.sitemeta.schemas.SourceLink;

/**
 * The parts of one attempt at a large result. They wait in a table until all have come, and are
 * then applied in one transaction, one in memory at a time: part of a file never stands for the
 * whole.
 */
final class ResultParts implements Iterable<ParsedAdjunct> {
  private static final Codec<Parsed> STORED = Codec.parsed(BundledSchemas.INSTANCE);
  private static final long ABANDONED_AFTER = Duration.ofDays(1).toMillis();
  private static final String ATTEMPT =
      " from part where domain = ? and prefix = ? and visit = ? and attempt = ?";

  private final Connection connection;
  private final String domain;
  private final String prefix;
  private final long visit;
  private final long attempt;
  private final int count;

  ResultParts(Connection connection, Parsed part) {
    this.connection = connection;
    domain = part.getFetch().getDomain();
    prefix = AdjunctIds.prefix(part.getFetch().getSource());
    visit = part.getFetch().getVisit();
    attempt = part.getAttempt();
    count = part.getParts();
  }

  /** Stores a part, and tells whether the attempt is whole now. */
  boolean add(Parsed part, long now) throws SQLException {
    Sql.update(
        connection,
        "insert into part values (?, ?, ?, ?, ?, ?, ?) on conflict do nothing",
        domain,
        prefix,
        visit,
        attempt,
        part.getPart(),
        now,
        STORED.encode(part));
    return count
        == Sql.one(
            connection,
            "select count(*)" + ATTEMPT + " and part < ?",
            row -> row.getInt(1),
            domain,
            prefix,
            visit,
            attempt,
            count);
  }

  /** Returns the last part, with the links of all. */
  Parsed last() {
    List<SourceLink> links = new ArrayList<>();
    // The parts that hold only links come first.
    for (int part = 0; part < count - 1; part++) {
      Parsed earlier = read(part);
      if (!earlier.getAdjuncts().isEmpty()) {
        break;
      }
      links.addAll(earlier.getLinks());
    }
    Parsed last = read(count - 1);
    links.addAll(last.getLinks());
    last.setLinks(links);
    return last;
  }

  /** Deletes this attempt, and all others at the source that can no longer apply. */
  void discard() throws SQLException {
    Sql.update(
        connection,
        "delete from part where domain = ? and prefix = ? and visit <= ?",
        domain,
        prefix,
        visit);
  }

  /** Deletes the parts of results that were never completed. */
  static int sweep(Connection connection, long now) throws SQLException {
    return Sql.update(connection, "delete from part where stored_at < ?", now - ABANDONED_AFTER);
  }

  @Override
  public Iterator<ParsedAdjunct> iterator() {
    return new Iterator<>() {
      private int next;
      private Iterator<ParsedAdjunct> current = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        while (!current.hasNext() && next < count) {
          current = read(next++).getAdjuncts().iterator();
        }
        return current.hasNext();
      }

      @Override
      public ParsedAdjunct next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return current.next();
      }
    };
  }

  private Parsed read(int part) {
    try {
      List<byte[]> body =
          Sql.list(
              connection,
              "select body" + ATTEMPT + " and part = ?",
              row -> row.getBytes(1),
              domain,
              prefix,
              visit,
              attempt,
              part);
      return STORED.decode(body.get(0));
    } catch (SQLException e) {
      throw SqlErrors.of(e);
    }
  }
}
