package org.sitemeta.index.pages.forms;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.exceptions.HttpStatusException;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.handler.codec.http.multipart.DefaultHttpDataFactory;
import io.netty.handler.codec.http.multipart.FileUpload;
import io.netty.handler.codec.http.multipart.HttpData;
import io.netty.handler.codec.http.multipart.HttpPostMultipartRequestDecoder;
import io.netty.handler.codec.http.multipart.InterfaceHttpData;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.sitemeta.index.api.access.AccessPolicy;
import org.sitemeta.index.api.access.RequestBodyReader;
import org.sitemeta.index.pages.layout.HtmlPage;

/** Reads a posted form, checks its token, and gives it back as it was filled in if it fails. */
@Singleton
public final class FormHandler {
  private static final int MAX_FIELDS = 128;

  private final AccessPolicy access;
  private final RequestBodyReader bodies;

  FormHandler(AccessPolicy access, RequestBodyReader bodies) {
    this.access = access;
    this.bodies = bodies;
  }

  /** Tells whether a form needs the partial {@code forms/token}. */
  public boolean asksToken() {
    return access.writesNeedToken();
  }

  /**
   * Answers a form that changes something.
   *
   * @param again shows the form with its input. It must need no database
   */
  public HttpResponse<String> change(
      HttpRequest<?> request, Function<Form, HtmlPage> action, Function<Form, HtmlPage> again) {
    Form[] read = {Form.EMPTY};
    return HtmlPage.answer(
        () -> {
          read[0] = read(request);
          if (!access.permitsWrite(read[0].text("token").strip())) {
            // A 401 would make the browser drop the password that it reads with.
            throw new HttpStatusException(
                HttpStatus.FORBIDDEN, "The API token is missing or wrong.");
          }
          return action.apply(read[0]);
        },
        () -> again.apply(read[0]));
  }

  /** Reads a form without asking for the token. */
  public Form read(HttpRequest<?> request) {
    byte[] body = bodies.read(request);
    String type = String.valueOf(request.getHeaders().get(HttpHeaders.CONTENT_TYPE));
    if (type.toLowerCase(Locale.ROOT).startsWith("multipart/")) {
      return multipart(type, body);
    }
    try {
      String text = new String(body, UTF_8);
      return new Form(
          new QueryStringDecoder(text, UTF_8, false, MAX_FIELDS, true).parameters(), null);
    } catch (IllegalArgumentException e) {
      throw new HttpStatusException(HttpStatus.BAD_REQUEST, "The form is not URL-encoded.");
    }
  }

  private static Form multipart(String type, byte[] body) {
    FullHttpRequest whole =
        new DefaultFullHttpRequest(
            HttpVersion.HTTP_1_1, HttpMethod.POST, "/", Unpooled.wrappedBuffer(body));
    whole.headers().set(HttpHeaders.CONTENT_TYPE, type);
    try {
      // In memory, so that no customer's list is left in a temporary file.
      var decoder =
          new HttpPostMultipartRequestDecoder(
              new DefaultHttpDataFactory(false), whole, UTF_8, MAX_FIELDS, body.length + 1);
      try {
        return formOf(decoder.getBodyHttpDatas());
      } finally {
        decoder.destroy();
      }
    } catch (RuntimeException | IOException e) {
      // The decoder throws many kinds for bad input, even a NullPointerException.
      throw new HttpStatusException(HttpStatus.BAD_REQUEST, "The form is cut off or damaged.");
    }
  }

  private static Form formOf(List<InterfaceHttpData> parts) throws IOException {
    Map<String, List<String>> fields = new HashMap<>();
    Form.File file = null;
    for (InterfaceHttpData part : parts) {
      if (part instanceof FileUpload upload) {
        if (!upload.getFilename().isEmpty()) {
          file = new Form.File(upload.getFilename(), ByteBuffer.wrap(upload.get()));
        }
      } else if (part instanceof HttpData field) {
        fields
            .computeIfAbsent(field.getName(), name -> new ArrayList<>())
            .add(field.getString(UTF_8));
      }
    }
    return new Form(fields, file);
  }
}
