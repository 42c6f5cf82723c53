package org.sitemeta.index.api.domains;

import io.micronaut.http.HttpStatus;
import io.micronaut.http.exceptions.HttpStatusException;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.api.http.Paging;
import org.sitemeta.index.domain.SourceOutcome;
import org.sitemeta.index.store.DomainStatusQuery;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.schemas.DomainStatus;

/** Reads the statuses of domains. */
@Singleton
public final class DomainStatusReader {
  /** A page ends early after this many domains that do not match, or this much stored state. */
  private static final int MAX_PASSED = 200_000;

  private static final int MAX_CHARACTERS = 8 << 20;

  private final Database database;

  DomainStatusReader(Database database) {
    this.database = database;
  }

  /** Returns null for a domain that is not harvested. */
  public @Nullable DomainStatus find(String domain) {
    return findAll(List.of(domain)).stream().findFirst().orElse(null);
  }

  /** Returns the statuses of those of the domains that are harvested, in any order. */
  public List<DomainStatus> findAll(List<String> domains) {
    return database.request(
        connection ->
            Sql.list(
                connection,
                "select %s from domain d where d.domain = any (?::text[]) and d.live"
                    .formatted(DomainStatusQuery.COLUMNS),
                row -> DomainStatusQuery.read(row).status(),
                (Object) domains.toArray(String[]::new)));
  }

  /**
   * Lists the domains in a state that have a source with an outcome and a reason or cause, where
   * given.
   */
  public DomainPage list(
      @Nullable String state,
      @Nullable String outcome,
      @Nullable String reason,
      @Nullable String cursor,
      int limit) {
    String wantedState = oneOf("state", state, List.of("pending", "done"));
    String wantedOutcome = oneOf("outcome", outcome, SourceOutcome.NAMES);
    if (reason != null && !reason.matches("[!-9;-~]{0,60}")) {
      throw new HttpStatusException(
          HttpStatus.BAD_REQUEST, "reason must be a code such as dns or http-403");
    }
    String text =
        (wantedOutcome.isEmpty() ? "" : " " + wantedOutcome)
            + ":"
            + ((reason == null || reason.isEmpty()) ? "" : reason + " ");
    boolean rare = !wantedOutcome.isEmpty() && SourceOutcome.isRare(wantedOutcome);
    // These two conditions have an index each.
    String indexed =
        (wantedState.equals("pending") ? " and pending" : "") + (rare ? " and troubled" : "");
    String other = wantedState.equals("done") ? " and not pending" : "";
    String after = Paging.position(cursor);
    return database.request(
        connection -> page(connection, indexed, other, text.equals(":") ? "" : text, after, limit));
  }

  private static DomainPage page(
      Connection connection, String indexed, String other, String text, String after, int limit)
      throws SQLException {
    String window = "from domain where domain > ?" + indexed + " order by domain";
    List<DomainStatus> items = new ArrayList<>();
    try (PreparedStatement statement =
        connection.prepareStatement(
            "select %s from (select * %s limit %d) d where live and strpos(outcomes, ?) > 0%s order by domain limit ?"
                .formatted(DomainStatusQuery.COLUMNS, window, MAX_PASSED, other))) {
      statement.setString(1, after);
      statement.setString(2, text);
      statement.setInt(3, limit + 1);
      statement.setFetchSize(20);
      try (ResultSet row = statement.executeQuery()) {
        for (long characters = 0; row.next(); ) {
          if (items.size() == limit || characters > MAX_CHARACTERS) {
            return new DomainPage(items, Paging.cursor(items.get(items.size() - 1).getDomain()));
          }
          DomainStatusQuery.SizedStatus found = DomainStatusQuery.read(row);
          characters += found.length();
          items.add(found.status());
        }
      }
    }
    List<String> end =
        Sql.list(
            connection,
            "select domain %s offset %d limit 1".formatted(window, MAX_PASSED - 1),
            row -> row.getString(1),
            after);
    return new DomainPage(items, end.isEmpty() ? null : Paging.cursor(end.get(0)));
  }

  private static String oneOf(String parameter, @Nullable String value, List<String> allowed) {
    if (value != null && !value.isEmpty() && !allowed.contains(value)) {
      throw new HttpStatusException(
          HttpStatus.BAD_REQUEST, parameter + " must be one of " + String.join(", ", allowed));
    }
    return value == null ? "" : value;
  }
}
