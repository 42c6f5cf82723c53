package org.sitemeta.index.pages.layout;

import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import org.sitemeta.index.api.http.ProblemPage;

/** Shows a browser the errors that no page's route has answered, such as an unknown address. */
@Singleton
final class HtmlProblemPage implements ProblemPage {
  @Override
  public MutableHttpResponse<byte[]> write(
      MutableHttpResponse<?> response, String input, String detail) {
    String html =
        HtmlPage.problem(input).refused(HttpStatus.valueOf(response.code()), detail).html();
    return response.contentType(HtmlPage.CONTENT_TYPE).body(html.getBytes(StandardCharsets.UTF_8));
  }
}
