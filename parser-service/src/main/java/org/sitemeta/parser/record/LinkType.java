package org.sitemeta.parser.record;

import java.util.List;
import org.sitemeta.common.settings.Formats;

/** The kind of document that a link leads to. It is followed while a format that reads it is on. */
@FunctionalInterface
public interface LinkType {
  /** A feed whose link does not say which format it has. */
  LinkType FEED = readBy("rss", "atom", "json-feed", "datarss");

  boolean isOn(Formats enabled);

  static LinkType readBy(String... formats) {
    List<String> names = List.of(formats);
    return enabled -> names.stream().anyMatch(enabled::has);
  }
}
