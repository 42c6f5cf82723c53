package org.sitemeta.index.pages;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import java.util.Map;

/** The style sheet, the script and the icon: all that a page loads. */
@Controller("/assets")
final class Assets {
  private final Map<String, Asset> assets =
      Map.of(
          "style.css", new Asset("text/css", Templates.resource("style.css")),
          "live.js", new Asset("text/javascript", Templates.resource("live.js")),
          "icon.svg", new Asset("image/svg+xml", Templates.resource("icon.svg")));

  private record Asset(String type, String text) {}

  @Get(value = "/{name}", produces = MediaType.ALL)
  HttpResponse<String> asset(HttpRequest<?> request, String name) {
    Asset asset = assets.get(name);
    if (asset == null) {
      return HttpResponse.notFound();
    }
    String tag = '"' + Integer.toHexString(asset.text.hashCode()) + '"';
    return (tag.equals(request.getHeaders().get(HttpHeaders.IF_NONE_MATCH))
            ? HttpResponse.<String>notModified()
            : HttpResponse.ok(asset.text).contentType(asset.type + "; charset=utf-8"))
        .header(HttpHeaders.ETAG, tag)
        .header(HttpHeaders.CACHE_CONTROL, "no-cache");
  }
}
