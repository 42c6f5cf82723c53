package org.sitemeta.index.pages.records;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.pages.layout.Anchor;
import org.sitemeta.index.pages.layout.Labels;
import org.sitemeta.index.pages.layout.PageUrl;
import org.sitemeta.index.pages.layout.WeeklyHours;
import org.sitemeta.index.pages.parts.ProfileLabels;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Contact;
import org.sitemeta.schemas.Facet;
import org.sitemeta.schemas.Link;
import org.sitemeta.schemas.Place;
import org.sitemeta.schemas.Statement;

/** What the page of one adjunct shows. */
record RecordView(Adjunct adjunct, @Nullable Anchor parent) {
  private static final int MAX_STATEMENTS = 1_000;
  private static final int NEARBY_KM = 10;

  record PlaceView(
      String street, String town, @Nullable Anchor nearby, List<WeeklyHours.Line> hours) {}

  record ContactView(String name, @Nullable String role, List<Anchor> ways) {}

  record LinkView(String rel, Anchor anchor) {}

  record FacetView(String name, List<Anchor> steps) {}

  record StatementView(String name, String predicate, Anchor object, String note) {}

  record SubjectView(String id, Anchor subject, List<StatementView> said) {}

  String title() {
    return Labels.title(adjunct);
  }

  Anchor domain() {
    return Anchor.domain(adjunct.getDomain());
  }

  @Nullable Anchor subject() {
    return adjunct.getSubject() == null ? null : Anchor.outward(adjunct.getSubject());
  }

  @Nullable String others() {
    String subject = adjunct.getSubject();
    return subject == null
        ? null
        : PageUrl.of(RecordSearch.PATH)
            .with("subject", subject)
            .with(RecordSearch.UNTITLED, "true")
            .href();
  }

  Anchor source() {
    return Anchor.outward(adjunct.getSourceUrl());
  }

  @Nullable Anchor redirect() {
    String last = adjunct.getFinalUrl();
    return last.equals(adjunct.getSourceUrl()) ? null : Anchor.outward(last);
  }

  List<Anchor> downloads() {
    String path = "/v1" + Anchor.pathOf(adjunct) + "?as=";
    return List.of(
        new Anchor("JSON", path + "json"),
        new Anchor("JSON-LD", path + "jsonld"),
        new Anchor("N-Quads", path + "nquads"));
  }

  List<PlaceView> places() {
    return adjunct.getPlaces().stream().map(RecordView::placeView).toList();
  }

  List<ContactView> contacts() {
    return adjunct.getContacts().stream().map(RecordView::contactView).toList();
  }

  List<LinkView> links() {
    return adjunct.getLinks().stream().map(RecordView::linkView).toList();
  }

  List<FacetView> facets() {
    return adjunct.getFacets().stream().map(RecordView::facetView).toList();
  }

  long statementsLeftOut() {
    return Math.max(0, adjunct.getStatements().size() - MAX_STATEMENTS);
  }

  /** Groups the statements by subject. A blank node links to its own group. */
  List<SubjectView> statements() {
    List<Statement> shown = adjunct.getStatements().stream().limit(MAX_STATEMENTS).toList();
    Map<String, SubjectView> groups = new LinkedHashMap<>();
    for (Statement statement : shown) {
      String id = "s" + groups.size();
      groups.computeIfAbsent(
          statement.getSubject(),
          name -> new SubjectView(id, Anchor.outward(name), new ArrayList<>()));
    }
    for (Statement statement : shown) {
      groups.computeIfPresent(
          statement.getSubject(),
          (name, about) -> {
            about.said.add(statementView(statement, groups.get(statement.getObject())));
            return about;
          });
    }
    return List.copyOf(groups.values());
  }

  private static StatementView statementView(Statement statement, @Nullable SubjectView described) {
    String text = statement.getObject();
    Anchor object = statement.getResource() ? Anchor.outward(text) : new Anchor(text, null);
    if (statement.getResource() && described != null && object.href() == null) {
      object = new Anchor(text, "#" + described.id);
    }
    String type = statement.getDatatype();
    return new StatementView(
        Labels.localName(statement.getPredicate()),
        statement.getPredicate(),
        object,
        Labels.join(" ", statement.getLanguage(), type == null ? null : Labels.localName(type)));
  }

  private static PlaceView placeView(Place place) {
    String region = Labels.join(" ", place.getRegion(), place.getPostalCode());
    Anchor nearby = null;
    if (place.getLatitude() != null && place.getLongitude() != null) {
      String point =
          String.format(Locale.ROOT, "%.5f,%.5f", place.getLatitude(), place.getLongitude());
      nearby =
          new Anchor(
              "Near " + point.replace(",", ", "),
              PageUrl.of(RecordSearch.PATH).with("near", point + "," + NEARBY_KM).href());
    }
    return new PlaceView(
        Labels.join("", place.getAddress()),
        Labels.join(", ", place.getLocality(), region, place.getCountry()),
        nearby,
        WeeklyHours.of(place.getHours()));
  }

  private static ContactView contactView(Contact contact) {
    List<Anchor> ways = new ArrayList<>();
    if (contact.getPhone() != null) {
      ways.add(ProfileLabels.phone(contact.getPhone()));
    }
    if (contact.getEmail() != null) {
      ways.add(Anchor.email(contact.getEmail()));
    }
    if (contact.getUrl() != null) {
      ways.add(Anchor.outward(contact.getUrl()));
    }
    return new ContactView(Labels.join("", contact.getName()), contact.getRole(), ways);
  }

  private static LinkView linkView(Link link) {
    Anchor anchor =
        link.getTitle() == null
            ? Anchor.outward(link.getHref())
            : Anchor.outward(link.getTitle(), link.getHref());
    return new LinkView(
        link.getRel() == null ? "link" : Labels.localName(link.getRel()),
        anchor.href() == null
            ? new Anchor(Labels.join(": ", link.getTitle(), link.getHref()), null)
            : anchor);
  }

  private static FacetView facetView(Facet facet) {
    String name = facet.getName();
    return new FacetView(
        FacetPanel.facetName(name),
        facet.getPath().stream()
            .map(
                step ->
                    new Anchor(
                        FacetPanel.stepName(name, step),
                        PageUrl.of(RecordSearch.PATH).with("facet", name + ":" + step).href()))
            .toList());
  }
}
