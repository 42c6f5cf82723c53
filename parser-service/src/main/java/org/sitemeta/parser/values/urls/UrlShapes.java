package org.sitemeta.parser.values.urls;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.schemas.SourceLink;

/**
 * Groups the URLs of one list by shape, such as {@code /stores/*}, and leaves out those whose words
 * name other things. Pages of one shape are taken to be of one kind.
 */
public final class UrlShapes {
  /** Each folder that keeps its name is a shape, and costs a few fetches to try. */
  private static final int MAX_TOP_FOLDERS = 16;

  private static final int FEW_FOLDERS = 5;
  private static final int MAX_PREFIXES = 6;
  private static final int MIN_USES_OF_PREFIX = 10;
  private static final int MIN_USES_OF_SUBPAGE = 5;
  private static final int MAX_UNLIKELY_SHAPES = 40;
  private static final int MAX_SHAPE_LENGTH = 100;

  private final String domain;
  private final List<UrlParts> candidates = new ArrayList<>();

  private UrlShapes(List<ListedUrl> urls, String domain) {
    this.domain = domain;
    Map<String, List<String>> words = new HashMap<>();
    for (ListedUrl url : urls) {
      UrlParts parts =
          new UrlParts(url, domain, text -> words.computeIfAbsent(text, LocationWords::split));
      if (parts.isCandidate()) {
        candidates.add(parts);
      }
    }
  }

  /** Returns the pages of a sitemap that may be branches, the most promising shapes first. */
  public static List<SourceLink> ofSitemap(List<ListedUrl> urls, WebUrl sitemap, String domain) {
    UrlShapes shapes = new UrlShapes(urls, domain);
    shapes.keepFolderNames(byName -> mostUsed(byName, MAX_TOP_FOLDERS, 2));
    shapes.keepFolderNames(
        byName -> byName.size() <= FEW_FOLDERS ? mostUsed(byName, FEW_FOLDERS, 2) : Set.of());
    shapes.keepCommonPrefixes();
    shapes.keepSubpageNames();
    String name = sitemap.resource();
    boolean ofBranches = LocationWords.find(LocationWords.split(name)) != null;
    // Where the URLs show nothing, the one sign left is which of several sitemaps has them.
    return shapes.links(
        Roles.LOCATION,
        shape -> shape + " in " + (hasLetters(shape) ? name.replaceAll("\\d+", "#") : name),
        ofBranches);
  }

  /** As {@link #ofSitemap}, for the links of a page. */
  public static List<SourceLink> ofPage(List<ListedUrl> urls, WebUrl page, String domain) {
    UrlShapes shapes = new UrlShapes(urls, domain);
    UrlParts own = shapes.partsOf(page);
    // A folder that the page is named after, such as its town's, is another on each such page.
    shapes.keepFolderNames(
        byName ->
            mostUsed(byName, FEW_FOLDERS, 1).stream()
                .filter(name -> !own.segments.contains(name))
                .collect(Collectors.toSet()));
    shapes.keepSubpageNames();
    String from = own.shape();
    return shapes.links(Roles.LOCATOR, shape -> shape + " on " + from, false);
  }

  /** Tells whether a URL's own words speak of branches. */
  public static boolean isLikely(WebUrl url, String domain) {
    UrlParts parts = new UrlParts(new ListedUrl(url, null), domain, LocationWords::split);
    return parts.isCandidate() && parts.isLikely();
  }

  private UrlParts partsOf(WebUrl url) {
    return new UrlParts(new ListedUrl(url, null), domain, LocationWords::split);
  }

  /**
   * Without a known word, {@code /cawangan/ipoh} is told from {@code /kasut/merah} by its folder.
   * This decides each such URL's first folder that is still open.
   *
   * @param choose picks the names to keep, among those of URLs that are otherwise alike
   */
  private void keepFolderNames(Function<Map<String, List<UrlParts>>, Set<String>> choose) {
    Map<String, Map<String, List<UrlParts>>> groups = new HashMap<>();
    for (UrlParts parts : candidates) {
      int open = parts.firstOpenFolder();
      if (open >= 0 && !parts.speaksOfBranches()) {
        add(groups, parts.folderShape(), parts.segments.get(open), parts);
      }
    }
    for (Map<String, List<UrlParts>> byName : groups.values()) {
      Set<String> names = choose.apply(byName);
      byName.forEach(
          (name, all) -> {
            boolean keep = names.contains(name) && !UrlParts.kindOf(name).equals("#");
            all.forEach(
                parts -> parts.patterns[parts.firstOpenFolder()] = keep ? name : UrlParts.ANY);
          });
    }
  }

  /** On a site without folders, the first word of a name may do a folder's work. */
  private void keepCommonPrefixes() {
    Map<String, List<UrlParts>> byPrefix = new HashMap<>();
    for (UrlParts parts : candidates) {
      String name =
          parts.patterns.length == 1 && !parts.speaksOfBranches() ? parts.segments.get(0) : "";
      if (name.indexOf('-') > 0 && Character.isLetter(name.charAt(0))) {
        byPrefix.computeIfAbsent(Texts.before('-', name), unused -> new ArrayList<>()).add(parts);
      }
    }
    for (String prefix : mostUsed(byPrefix, MAX_PREFIXES, MIN_USES_OF_PREFIX)) {
      Objects.requireNonNull(byPrefix.get(prefix))
          .forEach(parts -> parts.patterns[0] = prefix + "-*");
    }
  }

  /** A name below many folders, such as each branch's {@code menu}, is a shape of its own. */
  private void keepSubpageNames() {
    Map<String, Map<String, List<UrlParts>>> groups = new HashMap<>();
    for (UrlParts parts : candidates) {
      int last = parts.patterns.length - 1;
      if (last > 0 && parts.patterns[last] == null) {
        add(groups, parts.folderShape(), parts.segments.get(last), parts);
      }
    }
    for (Map<String, List<UrlParts>> byName : groups.values()) {
      long folders =
          byName.values().stream()
              .flatMap(List::stream)
              .map(parts -> parts.segments.subList(0, parts.patterns.length - 1))
              .distinct()
              .count();
      for (String name :
          mostUsed(byName, MAX_TOP_FOLDERS, Math.max(MIN_USES_OF_SUBPAGE, folders / 3))) {
        Objects.requireNonNull(byName.get(name))
            .forEach(parts -> parts.patterns[parts.patterns.length - 1] = name);
      }
    }
  }

  /**
   * Returns the links.
   *
   * @param inThisList makes a shape without a word for branches hold only for lists like this one
   */
  private List<SourceLink> links(String role, UnaryOperator<String> inThisList, boolean allLikely) {
    Map<String, List<UrlParts>> byShape = new LinkedHashMap<>();
    candidates.forEach(
        parts -> byShape.computeIfAbsent(parts.shape(), unused -> new ArrayList<>()).add(parts));
    List<List<UrlParts>> groups = new ArrayList<>(byShape.values());
    groups.sort(
        Comparator.<List<UrlParts>, Boolean>comparing(group -> !group.get(0).isLikely())
            .thenComparing(group -> -group.size()));
    List<SourceLink> links = new ArrayList<>();
    int unlikely = 0;
    for (List<UrlParts> group : groups) {
      UrlParts first = group.get(0);
      boolean likely = allLikely || first.isLikely();
      if (!likely && unlikely++ == MAX_UNLIKELY_SHAPES) {
        break;
      }
      String shape = first.speaksOfBranches() ? first.shape() : inThisList.apply(first.shape());
      shape = shape.length() > MAX_SHAPE_LENGTH ? AdjunctIds.prefix(shape) : shape;
      for (UrlParts parts : group) {
        SourceLink link = parts.listed.toLink(role);
        link.setShape(shape);
        link.setLikely(likely);
        links.add(link);
      }
    }
    return links;
  }

  private static boolean hasLetters(String shape) {
    return Texts.before('.', shape).chars().anyMatch(Character::isLetter);
  }

  private static void add(
      Map<String, Map<String, List<UrlParts>>> groups, String group, String name, UrlParts parts) {
    groups
        .computeIfAbsent(group, unused -> new HashMap<>())
        .computeIfAbsent(name, unused -> new ArrayList<>())
        .add(parts);
  }

  private static Set<String> mostUsed(Map<String, List<UrlParts>> byName, int limit, long minUses) {
    return byName.entrySet().stream()
        .filter(each -> each.getValue().size() >= minUses)
        .sorted(
            Comparator.<Map.Entry<String, List<UrlParts>>>comparingInt(
                    each -> -each.getValue().size())
                .thenComparing(Map.Entry::getKey))
        .limit(limit)
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }
}
