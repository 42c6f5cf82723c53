package org.sitemeta.index.pages.layout;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.samskivert.mustache.DefaultCollector;
import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Fills the Mustache templates of the pages. Every value is escaped: no template uses the raw form.
 * A {@code long} is written as a count, and {@code LIST.any} tells whether a list has items.
 */
public final class Templates {
  private static final String FOLDER = "/org/sitemeta/index/pages/";
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private static final Mustache.Compiler COMPILER =
      Mustache.compiler()
          .nullValue("")
          .strictSections(true)
          .emptyStringIsFalse(true)
          .zeroIsFalse(true)
          .withFormatter(Templates::text)
          .withCollector(new Collector())
          .withLoader(name -> new StringReader(resource(name + ".html").strip()));

  private static final Map<String, Template> COMPILED = new ConcurrentHashMap<>();

  private Templates() {}

  /** Looks a name up in the view, and then in the frame. */
  static String fill(String name, Object view, Object frame) {
    StringWriter html = new StringWriter();
    COMPILED.computeIfAbsent(name, COMPILER::loadTemplate).execute(view, frame, html);
    return html.toString();
  }

  static String resource(String name) {
    try (InputStream in =
        Objects.requireNonNull(Templates.class.getResourceAsStream(FOLDER + name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String text(Object value) {
    if (value instanceof Long count) {
      return String.format(Locale.ROOT, "%,d", count);
    }
    return value instanceof Instant time ? TIME.format(time) : value.toString();
  }

  /** Keeps templates from reaching into the JDK's classes, whose members would shadow a view's. */
  private static final class Collector extends DefaultCollector {
    @Override
    public Mustache.@Nullable VariableFetcher createFetcher(Object context, String name) {
      if (context instanceof Collection<?> && name.equals("any")) {
        return (list, unused) -> !((Collection<?>) list).isEmpty();
      }
      return context instanceof Map<?, ?>
              || context.getClass().getName().startsWith("org.sitemeta.")
          ? super.createFetcher(context, name)
          : null;
    }
  }
}
