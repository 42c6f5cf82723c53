package org.sitemeta.index.api.profiles;

import static io.swagger.v3.oas.annotations.enums.ParameterIn.QUERY;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.exceptions.HttpStatusException;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.swagger.v3.oas.annotations.Parameter;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.api.http.Paging;
import org.sitemeta.index.profile.Sites;
import org.sitemeta.index.search.query.QueryParameters;
import org.sitemeta.schemas.Profile;

/** The routes that read profiles and their changes. */
@Controller("/v1")
@ExecuteOn(TaskExecutors.BLOCKING)
final class ProfileRoutes {
  private static final Set<String> NEVER_IN_CHANGES =
      Set.of("site", "domain", "evidence", "changes", "version", "changedAt");
  private static final List<String> CHANGING_FIELDS =
      Profile.getClassSchema().getFields().stream()
          .map(Schema.Field::name)
          .filter(name -> !NEVER_IN_CHANGES.contains(name))
          .toList();

  private final ProfileQueries profiles;
  private final ChangeQueries changes;

  ProfileRoutes(ProfileQueries profiles, ChangeQueries changes) {
    this.profiles = profiles;
    this.changes = changes;
  }

  /** Searches and filters the profiles of all sites. */
  @Get("/profiles")
  @ProfileFilterParameters
  @Parameter(in = QUERY, name = "limit")
  @Parameter(in = QUERY, name = "cursor")
  ProfilePage search(HttpRequest<?> request) {
    Set<String> known = new HashSet<>(ProfileFilter.PARAMETERS);
    known.addAll(List.of("limit", "cursor"));
    QueryParameters parameters = QueryParameters.only(request, known);
    return profiles.search(
        ProfileFilter.of(parameters),
        Paging.limit(parameters.one("limit")),
        parameters.one("cursor"));
  }

  /** Gives a site's profile. */
  @Get("/profiles/{site:.+}")
  Profile profile(HttpRequest<?> request, String site) {
    // In a URL that was not escaped, the query is that URL's own.
    if (!request.getPath().substring("/v1/profiles/".length()).contains("/")) {
      QueryParameters.only(request, Set.of());
    }
    return require(site);
  }

  /** Lists the versions of a site's profile, the newest first. */
  @Get("/profiles/{site:.+}/history")
  @Parameter(in = QUERY, name = "limit")
  @Parameter(in = QUERY, name = "cursor")
  HistoryPage history(HttpRequest<?> request, String site) {
    QueryParameters parameters = QueryParameters.only(request, Set.of("limit", "cursor"));
    int limit = Paging.limit(parameters.one("limit"));
    return changes.history(require(site).getSite(), limit, parameters.one("cursor"));
  }

  /** Lists the changes of all profiles, the oldest first. Polling its cursor misses none. */
  @Get("/changes")
  @Parameter(in = QUERY, name = "since")
  @Parameter(in = QUERY, name = "field")
  @Parameter(in = QUERY, name = "limit")
  @Parameter(in = QUERY, name = "cursor")
  ChangePage changes(HttpRequest<?> request) {
    QueryParameters parameters =
        QueryParameters.only(request, Set.of("since", "field", "limit", "cursor"));
    return changes.changes(
        time(parameters.one("since")),
        ProfileFilter.list(parameters, "field").stream()
            .map(field -> FieldNames.resolve("field", field, CHANGING_FIELDS))
            .toList(),
        Paging.limit(parameters.one("limit")),
        parameters.one("cursor"));
  }

  private Profile require(String spelling) {
    String site = Sites.of(spelling);
    return profiles
        .find(site)
        .orElseThrow(
            () ->
                new HttpStatusException(
                    HttpStatus.NOT_FOUND,
                    site
                        + " has no profile: it was not submitted as a site, is still being"
                        + " harvested, or has been forgotten"));
  }

  private static @Nullable Instant time(@Nullable String text) {
    if (text == null) {
      return null;
    }
    String rule = "must be a day or a time, such as 2030-01-31 or 2030-01-31T08:00:00Z";
    if (!text.matches("[0-9]{4}-.*")) {
      throw QueryParameters.invalid("since", rule);
    }
    try {
      // The plus of an offset arrives as a space unless it was escaped.
      return text.contains(":")
          ? OffsetDateTime.parse(text.replace(' ', '+')).toInstant()
          : LocalDate.parse(text).atStartOfDay(ZoneOffset.UTC).toInstant();
    } catch (DateTimeException e) {
      throw QueryParameters.invalid("since", rule);
    }
  }
}
