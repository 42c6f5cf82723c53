package org.sitemeta.index.profile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.PageTerms;
import org.sitemeta.common.content.PageTerms.Field;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.index.terms.Categories;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Statement;

/** What one source says of the site itself, without what it says of others. */
final class SourceView {
  /** What leads from a page or an organisation to the site's own organisation or its branches. */
  private static final Set<String> OWN_RELATIONS =
      Set.of(
          "suborganization",
          "department",
          "location",
          "haspos",
          "containsplace",
          "mainentity",
          "about",
          "publisher",
          "copyrightholder",
          "ispartof",
          "itemlistelement",
          "item",
          "haspart",
          "provider",
          "branchof",
          "parentorganization",
          "sourceorganization",
          "graph");

  private static final Set<String> BRANCH_RELATIONS =
      Set.of("suborganization", "department", "location", "haspos", "containsplace");
  private static final Pattern ROOT_URL = Pattern.compile("https?://[^/]+/?(?:#.*)?");

  /** Wix declares an owner's real details under this name until the owner changes it. */
  private static final Pattern UNNAMED_SITE = Pattern.compile("(?i)my site(?: \\d+)?");

  private static final List<Field> NAME_FIELDS =
      List.of(
          Field.SITE_NAME, Field.COPYRIGHT_HOLDER, Field.TITLE, Field.LOGO_TEXT, Field.LEGAL_NAME);

  /** The store and the parser list adjuncts in different orders, and the profile must not. */
  private static final Comparator<Adjunct> ORDER =
      Comparator.comparing(Adjunct::getFormat).thenComparing(Adjunct::getAdjunctId);

  private final SourceResult source;
  private final List<Adjunct> adjuncts;
  private final @Nullable Adjunct page;
  private final Map<String, List<Statement>> byPrefix = new HashMap<>();
  private final List<String> hosts;
  private final List<Adjunct> organizations = new ArrayList<>();
  private final List<Adjunct> branches = new ArrayList<>();
  private final Map<String, Adjunct> byId = new HashMap<>();
  private final Brand brand;

  SourceView(String site, SourceResult source) {
    this.source = source;
    adjuncts = new ArrayList<>(source.adjuncts());
    adjuncts.sort(ORDER);
    List<Adjunct> pages = ofFormat(PageTerms.FORMAT);
    page = pages.isEmpty() ? null : pages.get(0);
    if (page != null) {
      for (Statement said : page.getStatements()) {
        String predicate = said.getPredicate();
        byPrefix
            .computeIfAbsent(PageTerms.prefixOf(predicate), unused -> new ArrayList<>(2))
            .add(said);
      }
    }
    String host = Sites.host(source.readAt());
    hosts = host.isEmpty() || host.equals(site) ? List.of(site) : List.of(site, host);
    List<String> names = new ArrayList<>();
    for (Field field : NAME_FIELDS) {
      for (Candidate name : shown(field)) {
        names.add(name.value());
      }
    }
    brand = new Brand(hosts, names);
    source.adjuncts().forEach(adjunct -> byId.put(adjunct.getAdjunctId(), adjunct));
    if (!isParked()) {
      sortBusinesses();
    }
  }

  SourceResult source() {
    return source;
  }

  Brand brand() {
    return brand;
  }

  /** The site's host, and the one that this source was read at. */
  List<String> hosts() {
    return hosts;
  }

  @Nullable Adjunct page() {
    return page;
  }

  /** The declarations of the site's own organisation, the likeliest first. */
  List<Adjunct> organizations() {
    return organizations;
  }

  List<Adjunct> branches() {
    return branches;
  }

  /** The site's organisations, then the other adjuncts whose contacts and places are the site's. */
  List<Adjunct> declarations() {
    List<Adjunct> all = new ArrayList<>(organizations);
    all.addAll(ofFormat("opengraph"));
    return all;
  }

  List<Adjunct> ofFormat(String format) {
    List<Adjunct> found = new ArrayList<>();
    for (Adjunct adjunct : adjuncts) {
      if (adjunct.getFormat().equals(format)) {
        found.add(adjunct);
      }
    }
    return found;
  }

  List<Adjunct> ofKind(String kind) {
    List<Adjunct> found = new ArrayList<>();
    for (Adjunct adjunct : adjuncts) {
      if (adjunct.getKind().equals(kind)) {
        found.add(adjunct);
      }
    }
    return found;
  }

  /**
   * schema.org makes a museum or a zoo a mere place. Pages also declare those as venues and sights,
   * so one counts only if its name or its URL is the site's.
   */
  boolean isBusiness(Adjunct adjunct) {
    if (!adjunct.getKind().equals("thing")) {
      return adjunct.getKind().equals("business");
    }
    String title = adjunct.getTitle();
    String url = String.valueOf(adjunct.getSubject());
    // With a fragment it is the ID of a node, which a venue on the home page has too.
    boolean atRoot = ROOT_URL.matcher(url).matches() && !url.contains("#");
    return Declarations.facets(adjunct, "type")
            .anyMatch(path -> path.stream().anyMatch(Categories::isBusinessType))
        && ((title != null && brand.matches(title)) || (atRoot && brand.owns(Sites.host(url))));
  }

  boolean isParked() {
    return hasState(PageTerms.PARKED);
  }

  boolean hasState(String state) {
    List<Candidate> states = shown(Field.STATE);
    return !states.isEmpty() && states.get(0).value().equals(state);
  }

  /** The values that the plain page shows for a field, the best first. */
  List<Candidate> shown(Field field) {
    return shown(field, null);
  }

  /** The values that all these sources show for a field. */
  static List<Candidate> shown(List<SourceView> views, Field field) {
    List<Candidate> values = new ArrayList<>();
    for (SourceView view : views) {
      values.addAll(view.shown(field));
    }
    return values;
  }

  /** As {@link #shown(Field)}, for the place with that node, or for the page if it is null. */
  List<Candidate> shown(Field field, @Nullable String node) {
    if (page == null) {
      return List.of();
    }
    String prefix = field.prefix();
    List<Candidate> values = new ArrayList<>();
    for (Statement said : byPrefix.getOrDefault(prefix, List.of())) {
      if (node == null
          ? !said.getSubject().startsWith("_:place")
          : said.getSubject().equals(node)) {
        values.add(
            new Candidate(
                said.getObject(),
                said.getPredicate().substring(prefix.length()),
                page.getSourceUrl()));
      }
    }
    return values;
  }

  @Nullable String language() {
    String language = page == null ? null : page.getLanguage();
    for (Adjunct adjunct : adjuncts) {
      language = language == null ? adjunct.getLanguage() : language;
    }
    return language;
  }

  private void sortBusinesses() {
    if (source.isWellKnownFile()) {
      organizations.addAll(ofKind("business"));
      organizations.addAll(ofKind("site"));
      return;
    }
    List<Adjunct> businesses = adjuncts.stream().filter(this::isBusiness).toList();
    if (!businesses.isEmpty()) {
      addOwn(businesses);
    }
    // Some plug-ins declare every site's owner as a person.
    for (Adjunct each : ofKind("thing")) {
      if (Declarations.facets(each, "type").anyMatch(path -> path.contains("Person"))
          && brand.likeness(each.getTitle()) == Brand.SAME) {
        organizations.add(each);
      }
    }
    if (organizations.size() > 1) {
      organizations.sort(
          Comparator.comparing((Adjunct each) -> -brand.likeness(each.getTitle()))
              .thenComparing(each -> Declarations.relation(each).size())
              .thenComparing(each -> !each.getFormat().equals("json-ld")));
    }
  }

  private void addOwn(List<Adjunct> businesses) {
    long names =
        businesses.stream()
            .filter(b -> Declarations.relation(b).isEmpty() && b.getTitle() != null)
            .map(b -> NameText.key(String.valueOf(b.getTitle())))
            .distinct()
            .count();
    // A chain lists its shops as a directory lists firms, but most bear the chain's name.
    List<Adjunct> listed = businesses.stream().filter(this::hasOwnPage).toList();
    long ofTheBrand =
        listed.stream().filter(each -> brand.matches(String.valueOf(each.getTitle()))).count();
    Set<Adjunct> shops = Collections.newSetFromMap(new IdentityHashMap<>());
    if (listed.size() > 1 && 2 * ofTheBrand > listed.size()) {
      shops.addAll(listed);
    }
    for (Adjunct business : businesses) {
      if (shops.contains(business)) {
        branches.add(business);
      } else if (isOwn(business, names <= 1, 0)) {
        (isBranch(business) ? branches : organizations).add(business);
      }
    }
  }

  /** Tells whether it is a place whose URL is another page of the site. */
  private boolean hasOwnPage(Adjunct business) {
    WebUrl url = business.getSubject() == null ? null : WebUrl.find(business.getSubject());
    WebUrl here = WebUrl.find(source.readAt());
    return url != null
        && brand.owns(url.host())
        && url.resource().length() > 1
        && (here == null || !url.resource().equals(here.resource()))
        && !business.getPlaces().isEmpty()
        && OWN_RELATIONS.containsAll(Declarations.relation(business));
  }

  private boolean isBranch(Adjunct business) {
    return Declarations.relation(business).stream()
        .anyMatch(step -> BRANCH_RELATIONS.contains(step) || step.equals("itemlistelement"));
  }

  /**
   * @param alone whether the page declares no other organisation at its top level
   */
  private boolean isOwn(Adjunct business, boolean alone, int depth) {
    List<String> relation = Declarations.relation(business);
    String title = business.getTitle();
    boolean named = title != null && brand.matches(title);
    if (!OWN_RELATIONS.containsAll(relation)) {
      return named && brand.likeness(title) >= Brand.SAME;
    }
    Adjunct parent = business.getParentId() == null ? null : byId.get(business.getParentId());
    if (parent != null
        && depth < 10
        && !relation.isEmpty()
        && BRANCH_RELATIONS.contains(relation.get(relation.size() - 1))) {
      if (isBusiness(parent)) {
        return named || isOwn(parent, alone, depth + 1);
      }
      // An event has a location too.
      return named
          || (!parent.getKind().equals("thing")
              && !relation.contains("location")
              && !relation.contains("itemlistelement"));
    }
    if (named) {
      return true;
    }
    String host = Sites.host(business.getSubject());
    boolean elsewhere = !host.isEmpty() && !brand.owns(host) && !SharedPlatforms.contains(host);
    boolean ofThePage =
        relation.isEmpty()
            || (relation.size() == 1
                && Set.of("mainentity", "about", "publisher").contains(relation.get(0)));
    boolean atRoot =
        !host.isEmpty() && ROOT_URL.matcher(String.valueOf(business.getSubject())).matches();
    boolean atOwnRoot = atRoot && brand.owns(host);
    boolean sample =
        Declarations.property(business, "name").stream()
            .map(Candidate::value)
            .filter(NameText::isTemplateName)
            .anyMatch(name -> !atOwnRoot || !UNNAMED_SITE.matcher(name).matches());
    return ofThePage && !elsewhere && !sample && (alone || atRoot);
  }
}
