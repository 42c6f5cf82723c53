package org.sitemeta.parser.record;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Contact;
import org.sitemeta.schemas.Facet;
import org.sitemeta.schemas.Link;

/** Brings the summary fields to sizes that an index can hold. Statements keep the whole text. */
final class SummaryTrimmer {
  private static final int TITLE = 2_000;
  private static final int DESCRIPTION = 32_000;
  private static final int NAME = 250;
  private static final int SUBJECT = 8_192;
  private static final int FEW = 8;

  private boolean shortened;

  private SummaryTrimmer() {}

  /** Drops repeats and cuts what is too long. Returns whether anything was cut. */
  static boolean trim(Adjunct adjunct) {
    SummaryTrimmer summaries = new SummaryTrimmer();
    summaries.cutAll(adjunct);
    if (mayRepeat(adjunct.getFacets(), SummaryTrimmer::leaf)) {
      dropRepeats(adjunct.getFacets(), SummaryTrimmer::key);
    }
    if (adjunct.getContacts().size() > 1) {
      dropRepeats(adjunct.getContacts(), SummaryTrimmer::key);
    }
    if (mayRepeat(adjunct.getLinks(), Link::getHref)) {
      dropRepeats(adjunct.getLinks(), SummaryTrimmer::key);
    }
    return summaries.shortened;
  }

  private void cutAll(Adjunct adjunct) {
    adjunct.setTitle(cut(adjunct.getTitle(), TITLE));
    adjunct.setDescription(cut(adjunct.getDescription(), DESCRIPTION));
    adjunct.setLanguage(cut(adjunct.getLanguage(), NAME));
    adjunct.setAdjunctName(cut(adjunct.getAdjunctName(), NAME));
    adjunct.setAdjunctVersion(cut(adjunct.getAdjunctVersion(), NAME));
    if (adjunct.getSubject() != null && adjunct.getSubject().length() > SUBJECT) {
      // The start of a URL is another URL.
      adjunct.setSubject(null);
      shortened = true;
    }
    for (Facet facet : adjunct.getFacets()) {
      facet.setName(step(facet.getName()));
      for (int i = 0; i < facet.getPath().size(); i++) {
        facet.getPath().set(i, step(facet.getPath().get(i)));
      }
    }
  }

  private String step(String text) {
    shortened |= text.length() > NAME;
    return Truncation.abbreviate(text, NAME);
  }

  private @Nullable String cut(@Nullable String text, int length) {
    if (text == null || text.length() <= length) {
      return text;
    }
    shortened = true;
    return Truncation.abbreviate(text, length);
  }

  /** Few items that all differ in one part need no keys. */
  private static <T> boolean mayRepeat(List<T> items, Function<T, String> part) {
    if (items.size() > FEW) {
      return true;
    }
    for (int i = 1; i < items.size(); i++) {
      String text = part.apply(items.get(i));
      for (int j = 0; j < i; j++) {
        if (text.equals(part.apply(items.get(j)))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Avro's own equality is slow, and a hash set of text withstands keys made to collide. */
  private static <T> void dropRepeats(List<T> items, Function<T, String> key) {
    Set<String> seen = new HashSet<>();
    items.removeIf(item -> !seen.add(key.apply(item)));
  }

  private static String leaf(Facet facet) {
    return facet.getPath().get(facet.getPath().size() - 1);
  }

  private static String key(Facet facet) {
    return facet.getName() + '\n' + String.join("\n", facet.getPath());
  }

  private static String key(Contact contact) {
    return String.join(
        "\n",
        contact.getRole(),
        contact.getName(),
        contact.getEmail(),
        contact.getPhone(),
        contact.getUrl());
  }

  private static String key(Link link) {
    return String.join("\n", link.getRel(), link.getHref(), link.getTitle());
  }
}
