package org.sitemeta.index.profile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.PageTerms;
import org.sitemeta.common.content.PageTerms.Field;
import org.sitemeta.common.identity.WebUrl;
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

  private final SourceResult source;
  private final @Nullable Adjunct page;
  private final List<String> hosts;
  private final List<Adjunct> organizations = new ArrayList<>();
  private final List<Adjunct> branches = new ArrayList<>();
  private final Map<String, Adjunct> byId = new HashMap<>();
  private final Brand brand;

  SourceView(String site, SourceResult source) {
    this.source = source;
    page =
        source.adjuncts().stream()
            .filter(a -> a.getFormat().equals(PageTerms.FORMAT))
            .findFirst()
            .orElse(null);
    hosts =
        Stream.of(site, Sites.host(source.readAt())).filter(h -> !h.isEmpty()).distinct().toList();
    List<String> names = new ArrayList<>();
    Stream.of(
            Field.SITE_NAME, Field.COPYRIGHT_HOLDER, Field.TITLE, Field.LOGO_TEXT, Field.LEGAL_NAME)
        .flatMap(field -> shown(field).stream())
        .forEach(name -> names.add(name.value()));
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
    return Stream.concat(organizations.stream(), ofFormat("opengraph")).toList();
  }

  Stream<Adjunct> ofFormat(String format) {
    return inOrder().filter(adjunct -> adjunct.getFormat().equals(format));
  }

  Stream<Adjunct> ofKind(String kind) {
    return inOrder().filter(adjunct -> adjunct.getKind().equals(kind));
  }

  boolean isParked() {
    return hasState(PageTerms.PARKED);
  }

  boolean hasState(String state) {
    return shown(Field.STATE).stream().anyMatch(found -> found.value().equals(state));
  }

  /** The values that the plain page shows for a field, the best first. */
  List<Candidate> shown(Field field) {
    return shown(field, null);
  }

  /** As {@link #shown(Field)}, for the place with that node, or for the page if it is null. */
  List<Candidate> shown(Field field, @Nullable String node) {
    if (page == null) {
      return List.of();
    }
    String prefix = field.prefix();
    List<Candidate> values = new ArrayList<>();
    for (Statement said : page.getStatements()) {
      if (said.getPredicate().startsWith(prefix)
          && (node == null
              ? !said.getSubject().startsWith("_:place")
              : said.getSubject().equals(node))) {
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
    return Stream.concat(Stream.ofNullable(page), inOrder())
        .map(Adjunct::getLanguage)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** The store and the parser list adjuncts in different orders, and the profile must not. */
  private Stream<Adjunct> inOrder() {
    return source.adjuncts().stream()
        .sorted(Comparator.comparing(Adjunct::getFormat).thenComparing(Adjunct::getAdjunctId));
  }

  private void sortBusinesses() {
    if (source.isWellKnownFile()) {
      Stream.concat(ofKind("business"), ofKind("site")).forEach(organizations::add);
      return;
    }
    List<Adjunct> businesses = ofKind("business").toList();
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
    // Some plug-ins declare every site's owner as a person.
    ofKind("thing")
        .filter(
            each ->
                brand.likeness(each.getTitle()) == Brand.SAME
                    && Declarations.facets(each, "type").anyMatch(path -> path.contains("Person")))
        .forEach(organizations::add);
    organizations.sort(
        Comparator.comparing((Adjunct each) -> -brand.likeness(each.getTitle()))
            .thenComparing(each -> Declarations.relation(each).size())
            .thenComparing(each -> !each.getFormat().equals("json-ld")));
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
      if (parent.getKind().equals("business")) {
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
        !host.isEmpty()
            && String.valueOf(business.getSubject()).matches("https?://[^/]+/?(?:#.*)?");
    boolean sample =
        Declarations.property(business, "name")
            .anyMatch(name -> NameText.isTemplateName(name.value()));
    return ofThePage && !elsewhere && !sample && (alone || atRoot);
  }
}
