package org.sitemeta.parser.formats.rss;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.RefreshHints;
import org.sitemeta.parser.text.Texts;

/** Turns {@code ttl}, {@code skipHours} and {@code skipDays}, which are in GMT, into hints. */
final class RefreshSchedule {
  private static final List<String> DAYS =
      List.of("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday");

  private RefreshSchedule() {}

  static void read(XmlElement channel, ParseContext context) {
    XmlElement ttl = channel.child("ttl");
    if (ttl != null) {
      Integer minutes = Texts.number(ttl.text());
      if (minutes == null) {
        context.warn("bad-value", ttl.line(), "Write <ttl> as a whole number of minutes.");
      } else if (minutes > 0) {
        context.hints().interval(Duration.ofMinutes(minutes));
      }
    }
    for (XmlElement skip : channel.children("skipHours")) {
      skip.children("hour").forEach(hour -> skipHour(hour, context));
    }
    for (XmlElement skip : channel.children("skipDays")) {
      skip.children("day").forEach(day -> skipDay(day, context));
    }
    if (context.hints().skipsWholeWeek()) {
      context.warn("always-closed", channel.line(), "Leave some hour of the week unskipped.");
    }
  }

  /** RSS 0.91 counts hours from 1 to 24, and 2.0 from 0 to 23. */
  private static void skipHour(XmlElement element, ParseContext context) {
    Integer hour = Texts.number(element.text());
    if (hour == null || hour > 24) {
      context.warn("bad-value", element.line(), "Write <hour> as a number from 0 to 23.");
    } else {
      context.hints().skipDaily(hour * 60, 60);
    }
  }

  private static void skipDay(XmlElement element, ParseContext context) {
    int day = DAYS.indexOf(element.text().strip().toLowerCase(Locale.ROOT));
    if (day < 0) {
      context.warn("bad-value", element.line(), "Write <day> as one of Monday to Sunday.");
    } else {
      context.hints().skip(day * RefreshHints.DAY, RefreshHints.DAY);
    }
  }
}
