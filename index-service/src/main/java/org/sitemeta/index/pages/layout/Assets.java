package org.sitemeta.index.pages.layout;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.exceptions.HttpStatusException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The style sheet, the script and the icon: all that a page loads. */
@Controller("/assets")
final class Assets {
  // Each list is served as one file, so that a page makes one request for it.
  private static final List<String> STYLE_SHEETS =
      List.of("assets/style.css", "assets/search.css", "assets/site.css", "assets/progress.css");
  private static final List<String> SCRIPTS = List.of("assets/live.js", "assets/page.js");

  private final Map<String, Asset> assets =
      Map.of(
          "style.css", new Asset("text/css", join(STYLE_SHEETS)),
          "live.js", new Asset("text/javascript", join(SCRIPTS)),
          "icon.svg", new Asset("image/svg+xml", Templates.resource("assets/icon.svg")));

  private record Asset(String type, String text) {}

  @Get(value = "/{name}", produces = MediaType.ALL)
  HttpResponse<String> asset(HttpRequest<?> request, String name) {
    Asset asset = assets.get(name);
    if (asset == null) {
      throw new HttpStatusException(HttpStatus.NOT_FOUND, "There is no such file.");
    }
    String tag = '"' + Integer.toHexString(asset.text.hashCode()) + '"';
    return (tag.equals(request.getHeaders().get(HttpHeaders.IF_NONE_MATCH))
            ? HttpResponse.<String>notModified()
            : HttpResponse.ok(asset.text).contentType(asset.type + "; charset=utf-8"))
        .header(HttpHeaders.ETAG, tag)
        .header(HttpHeaders.CACHE_CONTROL, "no-cache");
  }

  private static String join(List<String> names) {
    return names.stream().map(Templates::resource).collect(Collectors.joining("\n"));
  }
}
