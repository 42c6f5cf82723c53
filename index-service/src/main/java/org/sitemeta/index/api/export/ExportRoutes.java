package org.sitemeta.index.api.export;

import static io.swagger.v3.oas.annotations.enums.ParameterIn.QUERY;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpMethod;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.server.netty.NettyHttpRequest;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.api.export.ExportStream.Page;
import org.sitemeta.index.api.files.CsvDialect;
import org.sitemeta.index.api.files.FileFormat;
import org.sitemeta.index.api.files.RecordFiles;
import org.sitemeta.index.api.places.PlaceFilter;
import org.sitemeta.index.api.places.PlacePage;
import org.sitemeta.index.api.places.PlaceQueries;
import org.sitemeta.index.api.profiles.ProfileFilter;
import org.sitemeta.index.api.profiles.ProfilePage;
import org.sitemeta.index.api.profiles.ProfileQueries;
import org.sitemeta.index.api.rdf.NQuadsWriter;
import org.sitemeta.index.search.query.AdjunctPage;
import org.sitemeta.index.search.query.AdjunctQueries;
import org.sitemeta.index.search.query.FilterParameters;
import org.sitemeta.index.search.query.Filters;
import org.sitemeta.index.search.query.QueryParameters;

/** The route that streams adjuncts, profiles or places as a file. */
@Controller("/v1")
@ExecuteOn(TaskExecutors.BLOCKING)
final class ExportRoutes {
  private static final String ADJUNCTS = "adjuncts";
  private static final String PROFILES = "profiles";
  private static final String PLACES = "places";
  private static final Set<String> OWN_PARAMETERS = Set.of("of", "as");

  private final AdjunctQueries adjuncts;
  private final ProfileQueries profiles;
  private final PlaceQueries places;
  private final ExportClients clients;

  ExportRoutes(
      AdjunctQueries adjuncts,
      ProfileQueries profiles,
      PlaceQueries places,
      ExportClients clients) {
    this.adjuncts = adjuncts;
    this.profiles = profiles;
    this.places = places;
    this.clients = clients;
  }

  /**
   * Streams every matching adjunct, profile or place as one file. Each takes the filters of its
   * list.
   */
  @Get(value = "/export", produces = MediaType.ALL)
  @FilterParameters
  @Parameter(in = QUERY, name = "domain")
  @Parameter(in = QUERY, name = "as")
  @Parameter(in = QUERY, name = "of")
  @Parameter(in = QUERY, name = "reference")
  @Parameter(in = QUERY, name = "state")
  @Parameter(in = QUERY, name = "country")
  @Parameter(in = QUERY, name = "category")
  @Parameter(in = QUERY, name = "has")
  @Parameter(in = QUERY, name = "phone")
  @Parameter(in = QUERY, name = "email")
  @Parameter(in = QUERY, name = "site")
  @Parameter(in = QUERY, name = "locality")
  @Parameter(in = QUERY, name = "open")
  @ApiResponse(
      responseCode = "200",
      description = "The file. A failure on the way breaks the connection.",
      content = {
        @Content(mediaType = "application/x-ndjson", schema = @Schema(type = "string")),
        @Content(mediaType = FileFormat.GEOJSON_TYPE, schema = @Schema(type = "string")),
        @Content(mediaType = "text/csv", schema = @Schema(type = "string")),
        @Content(mediaType = NQuadsWriter.MEDIA_TYPE, schema = @Schema(type = "string")),
        @Content(
            mediaType = "application/avro",
            schema = @Schema(type = "string", format = "binary")),
        @Content(
            mediaType = FileFormat.PARQUET_TYPE,
            schema = @Schema(type = "string", format = "binary")),
        @Content(
            mediaType = FileFormat.XLSX_TYPE,
            schema = @Schema(type = "string", format = "binary"))
      })
  HttpResponse<InputStream> exportAdjuncts(HttpRequest<?> request) throws IOException {
    Set<String> any = with(with(OWN_PARAMETERS, ProfileFilter.PARAMETERS), PlaceFilter.PARAMETERS);
    String of = QueryParameters.withFilters(request, any).one("of");
    return switch (Objects.requireNonNullElse(of, ADJUNCTS)) {
      case ADJUNCTS -> adjuncts(request, QueryParameters.withFilters(request, OWN_PARAMETERS));
      case PROFILES ->
          profiles(
              request,
              QueryParameters.only(request, with(OWN_PARAMETERS, ProfileFilter.PARAMETERS)));
      case PLACES ->
          places(
              request, QueryParameters.only(request, with(OWN_PARAMETERS, PlaceFilter.PARAMETERS)));
      default -> throw QueryParameters.invalid("of", "must be adjuncts, profiles or places");
    };
  }

  private HttpResponse<InputStream> adjuncts(HttpRequest<?> request, QueryParameters parameters)
      throws IOException {
    FileFormat format = format(parameters, RecordFiles.ADJUNCT_FORMATS);
    Filters filters = parameters.filters();
    for (String name : filters.formats()) {
      if (FileFormat.labelled(name).isPresent()) {
        throw QueryParameters.invalid(
            "format", "filters by source format; for the file use as=" + name);
      }
    }
    return file(
        request,
        ADJUNCTS,
        format,
        out -> RecordFiles.adjuncts(format, CsvDialect.PLAIN, out),
        cursor -> {
          AdjunctPage page = adjuncts.scan(filters, cursor);
          return new Page<>(page.items(), page.next());
        });
  }

  private HttpResponse<InputStream> profiles(HttpRequest<?> request, QueryParameters parameters)
      throws IOException {
    FileFormat format = format(parameters, RecordFiles.PROFILE_FORMATS);
    ProfileFilter filter = ProfileFilter.of(parameters);
    return file(
        request,
        PROFILES,
        format,
        out -> RecordFiles.profiles(format, dialect(request), out),
        cursor -> {
          ProfilePage page = profiles.scan(filter, cursor);
          return new Page<>(page.items(), page.next());
        });
  }

  private HttpResponse<InputStream> places(HttpRequest<?> request, QueryParameters parameters)
      throws IOException {
    FileFormat format = format(parameters, RecordFiles.PLACE_FORMATS);
    PlaceFilter filter = PlaceFilter.of(parameters);
    return file(
        request,
        PLACES,
        format,
        out -> RecordFiles.places(format, dialect(request), out),
        cursor -> {
          PlacePage page = places.scan(filter, cursor);
          return new Page<>(page.items(), page.next());
        });
  }

  /** What a browser downloads is opened in a spreadsheet. A script would trip over the mark. */
  private static CsvDialect dialect(HttpRequest<?> request) {
    boolean browser =
        request.getHeaders().getAll(HttpHeaders.ACCEPT).toString().contains(MediaType.TEXT_HTML)
            || request.getHeaders().contains("Sec-Fetch-Dest");
    return new CsvDialect(',', browser);
  }

  private static Set<String> with(Set<String> some, Set<String> more) {
    Set<String> all = new HashSet<>(some);
    all.addAll(more);
    return all;
  }

  private static FileFormat format(QueryParameters parameters, Set<FileFormat> offered) {
    return FileFormat.labelled(Objects.requireNonNullElse(parameters.one("as"), "jsonl"))
        .filter(offered::contains)
        .orElseThrow(
            () -> QueryParameters.invalid("as", "must be one of " + FileFormat.labels(offered)));
  }

  private <T> HttpResponse<InputStream> file(
      HttpRequest<?> request,
      String name,
      FileFormat format,
      ExportStream.WriterFactory<T> writer,
      Function<@Nullable String, Page<T>> pageAt)
      throws IOException {
    ExportClients.Permit permit =
        clients.admit(((NettyHttpRequest<?>) request).getChannelHandlerContext().channel());
    boolean willBeRead = false;
    try {
      InputStream file = new ExportStream<>(writer, pageAt, permit);
      willBeRead = request.getMethod() != HttpMethod.HEAD;
      return HttpResponse.ok(file)
          .contentType(format.mediaType())
          .header(
              HttpHeaders.CONTENT_DISPOSITION,
              "attachment; filename=\"" + name + "." + format.extension() + '"');
    } finally {
      if (!willBeRead) {
        permit.release();
      }
    }
  }
}
