package org.sitemeta.parser.formats.xfml;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.record.AdjunctDraft;

/**
 * A map of either syntax, with its references not yet followed: its parts come in any order. Topics
 * and pages are many, so they hold the drafts of their statements in place of their elements.
 *
 * @param root the root element, holding the children that speak of the map as a whole
 */
record TopicMap(
    XmlElement root,
    UniqueNameIndex<Declaration> facets,
    UniqueNameIndex<Declaration> publishers,
    UniqueNameIndex<Declaration> occurrenceTypes,
    UniqueNameIndex<Topic> topics,
    List<Page> pages) {

  /** The use of a name, or in Core 1.0 of an id. */
  record Reference(String key, int line) {}

  /**
   * A facet, publisher or occurrence type.
   *
   * @param details its element, if that says more than the name
   */
  record Declaration(
      String key, String name, @Nullable String url, @Nullable XmlElement details, int line)
      implements UniqueNameIndex.Entry {
    @Override
    public String rank() {
      return name + '\n' + url + '\n' + (details == null ? "" : details.text());
    }
  }

  /**
   * A page.
   *
   * @param topics one for each occurrence
   * @param types the occurrence types that it names
   */
  record Page(
      AdjunctDraft draft,
      List<Reference> publishers,
      List<Reference> topics,
      List<Reference> types) {}
}
