package org.sitemeta.parser.record;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Contact;
import org.sitemeta.schemas.Facet;
import org.sitemeta.schemas.Link;
import org.sitemeta.schemas.Place;
import org.sitemeta.schemas.Statement;

/**
 * An adjunct while it is made. Text is taken as plain text and its white space is normalized; null
 * and blank values are passed over. Statements are kept as they are given.
 */
public final class AdjunctDraft {
  public static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

  private static final int MAX_PARTS = 100_000;
  private static final String[] FIRST_LABELS =
      IntStream.range(0, 32).mapToObj(number -> "_:b" + number).toArray(String[]::new);

  final Adjunct adjunct = new Adjunct();
  final int line;
  @Nullable String identity;
  @Nullable String fixedId;
  @Nullable String parentIdentity;
  @Nullable AdjunctDraft parent;
  @Nullable Instant inheritedUpdate;
  boolean inheritsLanguage;
  long changeHash;
  int size;
  private int blankNodes;

  /** The line is where the item starts, for what is reported about it; 0 for none. */
  public AdjunctDraft(String format, String kind, int line) {
    this.line = line;
    adjunct.setFormat(format);
    adjunct.setKind(kind);
    adjunct.setFacets(new ArrayList<>());
    adjunct.setPlaces(new ArrayList<>());
    adjunct.setContacts(new ArrayList<>());
    adjunct.setLinks(new ArrayList<>());
    adjunct.setStatements(new ArrayList<>());
  }

  /** Sets what tells it from the source's others of its format. With none, its content does. */
  public AdjunctDraft identity(@Nullable String text) {
    identity = text;
    return this;
  }

  /** Sets the whole adjunct ID, for a format that gives one adjunct a domain. */
  public AdjunctDraft fixedId(String id) {
    fixedId = id;
    return this;
  }

  /** Names the holder, which may be added later. If it never is, there is no parent. */
  public AdjunctDraft parent(@Nullable AdjunctDraft holder) {
    parent = holder;
    return this;
  }

  /** Names the holder by its identity in the same format. */
  public AdjunctDraft parentIdentity(@Nullable String text) {
    parentIdentity = text;
    return this;
  }

  public AdjunctDraft adjunctName(@Nullable String name, @Nullable String version) {
    adjunct.setAdjunctName(Texts.normalizeSpace(name));
    adjunct.setAdjunctVersion(Texts.normalizeSpace(version));
    return this;
  }

  /** Sets the subject, unless the URL is not absolute. */
  public AdjunctDraft subject(@Nullable String url) {
    String stripped = url == null ? "" : url.strip();
    adjunct.setSubject(Urls.hasScheme(stripped) ? stripped : null);
    return this;
  }

  public AdjunctDraft title(@Nullable String text) {
    adjunct.setTitle(Texts.normalizeSpace(text));
    return this;
  }

  public AdjunctDraft description(@Nullable String text) {
    adjunct.setDescription(Texts.normalizeSpace(text));
    return this;
  }

  /**
   * As {@link #description}, for text that {@link Texts#normalizeSpace} gave: it is not looked
   * through again.
   */
  public AdjunctDraft normalizedDescription(@Nullable String normalized) {
    adjunct.setDescription(normalized);
    return this;
  }

  public AdjunctDraft language(@Nullable String tag) {
    adjunct.setLanguage(Texts.normalizeSpace(tag));
    return this;
  }

  /** Has it take the language of the holder given to {@link #parent}, if it has none itself. */
  public AdjunctDraft inheritsLanguage() {
    inheritsLanguage = true;
    return this;
  }

  public AdjunctDraft publishedAt(@Nullable Instant time) {
    adjunct.setPublishedAt(time);
    return this;
  }

  public AdjunctDraft updatedAt(@Nullable Instant time) {
    adjunct.setUpdatedAt(time);
    return this;
  }

  /** Sets the whole feed's time, which stands in where the item has none and is not content. */
  public AdjunctDraft inheritedUpdatedAt(@Nullable Instant time) {
    inheritedUpdate = time;
    return this;
  }

  public AdjunctDraft facet(String name, @Nullable String value) {
    return value == null ? this : facet(name, List.of(value));
  }

  /** Adds a facet with its path from root to leaf. Repeats collapse. */
  public AdjunctDraft facet(String name, List<String> path) {
    List<String> steps = new ArrayList<>(path.size());
    for (String step : path) {
      String normalized = Texts.normalizeSpace(step);
      if (normalized != null) {
        steps.add(normalized);
      }
    }
    String facet = Texts.normalizeSpace(name);
    if (facet != null && !steps.isEmpty() && !isOverfull()) {
      adjunct.getFacets().add(new Facet(facet, steps));
    }
    return this;
  }

  /** Adds a place, unless it says nothing. A country of two or three letters is a code. */
  public AdjunctDraft place(Place place) {
    Place tidy =
        new Place(
            Texts.normalizeSpace(place.getAddress()),
            Texts.normalizeSpace(place.getLocality()),
            Texts.normalizeSpace(place.getRegion()),
            Texts.normalizeSpace(place.getPostalCode()),
            Texts.country(place.getCountry()),
            place.getLatitude(),
            place.getLongitude(),
            place.getHours() == null ? List.of() : place.getHours());
    // The fields before the hours are the ones that can be null.
    boolean said = !tidy.getHours().isEmpty();
    for (int field = 0; field < 7 && !said; field++) {
      said = tidy.get(field) != null;
    }
    if (said) {
      adjunct.getPlaces().add(tidy);
    }
    return this;
  }

  /** Adds a contact, unless it has no more than a role. */
  public AdjunctDraft contact(
      @Nullable String role,
      @Nullable String name,
      @Nullable String email,
      @Nullable String phone,
      @Nullable String url) {
    Contact contact =
        new Contact(
            Texts.normalizeSpace(role),
            Texts.normalizeSpace(name),
            Texts.email(email),
            Texts.normalizeSpace(phone),
            Texts.normalizeSpace(url));
    if (contact.getName() != null
        || contact.getEmail() != null
        || contact.getPhone() != null
        || contact.getUrl() != null) {
      adjunct.getContacts().add(contact);
    }
    return this;
  }

  /** Adds a link to an absolute URL. */
  public AdjunctDraft link(@Nullable String rel, @Nullable String href, @Nullable String title) {
    if (href != null && !href.isBlank()) {
      adjunct
          .getLinks()
          .add(new Link(Texts.normalizeSpace(rel), href.strip(), Texts.normalizeSpace(title)));
    }
    return this;
  }

  /**
   * Returns the node that statements about the adjunct itself start from: set the subject first.
   */
  public String node() {
    return adjunct.getSubject() != null ? adjunct.getSubject() : "_:self";
  }

  /** Returns a new label. Labels count within the adjunct, so no other item can change them. */
  public String blankNode() {
    int number = blankNodes++;
    return number < FIRST_LABELS.length ? FIRST_LABELS[number] : "_:b" + number;
  }

  /** Tells that it has more parts than any adjunct can hold, so that adding more is in vain. */
  public boolean isOverfull() {
    return adjunct.getFacets().size() + adjunct.getStatements().size() > MAX_PARTS;
  }

  public AdjunctDraft literal(String subject, String predicate, String text) {
    return literal(subject, predicate, text, null, null);
  }

  public AdjunctDraft literal(
      String subject,
      String predicate,
      String text,
      @Nullable String datatype,
      @Nullable String language) {
    return statement(new Statement(subject, predicate, text, false, datatype, language));
  }

  public AdjunctDraft resource(String subject, String predicate, String object) {
    return statement(new Statement(subject, predicate, object, true, null, null));
  }

  public AdjunctDraft statement(Statement statement) {
    if (!isOverfull()) {
      adjunct.getStatements().add(statement);
    }
    return this;
  }
}
