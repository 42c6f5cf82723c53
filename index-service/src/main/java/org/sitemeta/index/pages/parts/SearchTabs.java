package org.sitemeta.index.pages.parts;

import java.util.List;
import java.util.stream.Stream;
import org.sitemeta.index.pages.layout.Anchor;
import org.sitemeta.index.pages.layout.PageUrl;

/** The links between the three searches, which keep the words. */
public final class SearchTabs {
  /** One tab. */
  public record Tab(String text, String href, boolean current) {}

  private SearchTabs() {}

  public static List<Tab> of(PageUrl current) {
    String words = current.first("q");
    return Stream.of(
            new Anchor("Companies", "/"),
            new Anchor("Places", "/places"),
            new Anchor("Records", "/records"))
        .map(tab -> tab(tab.text(), String.valueOf(tab.href()), words, current.path()))
        .toList();
  }

  private static Tab tab(String text, String path, String words, String currentPath) {
    return new Tab(text, PageUrl.of(path).replacing("q", words).href(), path.equals(currentPath));
  }
}
