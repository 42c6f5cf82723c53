package org.sitemeta.parser.record;

import java.util.List;
import org.sitemeta.common.settings.Formats;
import org.sitemeta.schemas.SourceLink;

/**
 * A kind of document. One instance serves all threads. Every run makes one of each, so making it
 * must cost nothing: tables belong in the classes that {@link #read} uses.
 */
public interface Format {
  /** Returns the name that results carry. */
  String name();

  /** Returns the names by which the setting of formats switches it, or its parts, on. */
  default List<String> settingNames() {
    return List.of(name());
  }

  boolean recognizes(DocumentStart documentStart);

  /** As the other, for a format that counts only at some URLs or in some roles. */
  default boolean recognizes(DocumentStart documentStart, ParseInput input) {
    return recognizes(documentStart);
  }

  /** Returns the documents to ask a site's host for, although no page links to them. */
  default List<SourceLink> wellKnownLinks(String origin, Options options) {
    return List.of();
  }

  /** Returns how links to such documents are known, on a home page and in other documents. */
  default LinkPattern links() {
    return LinkPattern.NONE;
  }

  default boolean isOn(Formats formats) {
    return formats.has(name());
  }

  /**
   * Puts all that the document says into the context. A return means {@code parsed}.
   *
   * @throws StopParsing for any other outcome
   */
  void read(ParseContext context);
}
