package org.sitemeta.common.service;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.LayoutBase;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sitemeta.common.content.PlainJson;
import org.sitemeta.common.settings.Secrets;

/**
 * Writes a log event as text or as one JSON object, with its MDC ({@code domain}, {@code visit})
 * and without credentials. A site's words can neither forge a line nor steer a terminal.
 */
public final class LogLayout extends LayoutBase<ILoggingEvent> {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}&&[^\\t]]");

  private boolean json;

  /** Logback calls this with the configuration's {@code format}. */
  public void setFormat(String format) {
    json = format.strip().equalsIgnoreCase("json");
  }

  @Override
  public String doLayout(ILoggingEvent event) {
    String message = Secrets.hide(String.valueOf(event.getFormattedMessage()));
    String trace = Secrets.hide(ThrowableProxyUtil.asString(event.getThrowableProxy()));
    return json ? json(event, message, trace) : text(event, message, trace);
  }

  private static String json(ILoggingEvent event, String message, String trace) {
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("time", PlainJson.time(event.getInstant()));
    fields.put("level", event.getLevel().toString());
    fields.put("logger", event.getLoggerName());
    fields.put("thread", event.getThreadName());
    fields.put("message", message);
    fields.put("exception", trace.isEmpty() ? null : trace);
    fields.put("domain", null);
    fields.put("visit", null);
    event.getMDCPropertyMap().forEach(fields::putIfAbsent);
    return escaped(PlainJson.of(fields)) + "\n";
  }

  private static String text(ILoggingEvent event, String message, String trace) {
    String logger = event.getLoggerName();
    Map<String, String> context = new TreeMap<>(event.getMDCPropertyMap());
    String line =
        "%s %-5s %s: %s%s"
            .formatted(
                PlainJson.time(event.getInstant()),
                event.getLevel(),
                logger.substring(logger.lastIndexOf('.') + 1),
                message,
                context.isEmpty() ? "" : " " + context);
    StringBuilder text = new StringBuilder(escaped(line)).append('\n');
    trace.lines().forEach(frame -> text.append("  ").append(escaped(frame)).append('\n'));
    return text.toString();
  }

  private static String escaped(String text) {
    return CONTROL
        .matcher(text)
        .replaceAll(
            found -> {
              StringBuilder units = new StringBuilder();
              found.group().chars().forEach(unit -> units.append("\\u%04x".formatted(unit)));
              return Matcher.quoteReplacement(units.toString());
            });
  }
}
