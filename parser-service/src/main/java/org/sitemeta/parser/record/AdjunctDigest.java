package org.sitemeta.parser.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.text.Utf8;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Contact;
import org.sitemeta.schemas.Facet;
import org.sitemeta.schemas.Hours;
import org.sitemeta.schemas.Link;
import org.sitemeta.schemas.Place;
import org.sitemeta.schemas.Statement;

/**
 * An adjunct's change hash and size. Both need its text in UTF-8, so one walk gives them, and
 * removes the characters that cannot be stored on its way.
 *
 * <p>The index publishes an adjunct again when this hash differs, so every field of the content
 * must be in it. No ID depends on it: see {@link IdentityHash}.
 */
final class AdjunctDigest {
  private static final long MIX = 0x9E3779B97F4A7C15L;

  /** Beyond the text, a field takes a union's tag and a length. */
  private static final int FIELD_BYTES = 4;

  /** What the objects around one value take on the heap. */
  private static final int VALUE_MEMORY = 88;

  /** What a statement takes whose text the summary holds too. */
  private static final int STATEMENT_MEMORY = 40;

  private final long sizeLimit;
  private @Nullable EncodedTerm lastSubject;
  private long hash = 1;
  private long size;
  private long titleSize;
  private long descriptionSize;
  private long memory = 400;

  private AdjunctDigest(long sizeLimit) {
    this.sizeLimit = sizeLimit;
  }

  /** Walks no further than the limit: shared strings can make an adjunct vast at no other cost. */
  static AdjunctDigest of(Adjunct adjunct, long sizeLimit) {
    AdjunctDigest digest = new AdjunctDigest(sizeLimit);
    digest.summary(adjunct);
    digest.lists(adjunct);
    digest.statements(adjunct);
    return digest;
  }

  /** Returns a hash that also covers some text. */
  static long extend(long hash, @Nullable String text) {
    AdjunctDigest digest = new AdjunctDigest(Long.MAX_VALUE);
    digest.hash = hash;
    digest.shared(text);
    return digest.hash;
  }

  /** Returns the bytes after the last whole eight as one word. */
  static long rest(byte[] utf8) {
    if (utf8.length >= Long.BYTES) {
      long last = Long.reverseBytes(Utf8.word(utf8, utf8.length - Long.BYTES));
      return last | (-1L << (utf8.length % Long.BYTES * Byte.SIZE));
    }
    long rest = -1;
    for (byte b : utf8) {
      rest = (rest << Byte.SIZE) | (b & 0xff);
    }
    return rest;
  }

  long changeHash() {
    return hash;
  }

  /** Returns at least the length of the content in Avro, or more than the limit. */
  long size() {
    return size;
  }

  /** Returns about how much of the heap the adjunct holds. */
  long memory() {
    return memory;
  }

  private void summary(Adjunct adjunct) {
    term(adjunct.getFormat());
    term(adjunct.getKind());
    adjunct.setAdjunctName(text(adjunct.getAdjunctName()));
    adjunct.setAdjunctVersion(text(adjunct.getAdjunctVersion()));
    adjunct.setSubject(text(adjunct.getSubject()));
    long start = size;
    adjunct.setTitle(text(adjunct.getTitle()));
    titleSize = size - start;
    adjunct.setDescription(text(adjunct.getDescription()));
    descriptionSize = size - start - titleSize;
    adjunct.setLanguage(term(adjunct.getLanguage()));
    time(adjunct.getPublishedAt());
    time(adjunct.getUpdatedAt());
  }

  private void lists(Adjunct adjunct) {
    number(adjunct.getFacets().size());
    for (Facet facet : adjunct.getFacets()) {
      facet.setName(requireNonNull(text(facet.getName())));
      number(facet.getPath().size());
      for (int i = 0; i < facet.getPath().size(); i++) {
        facet.getPath().set(i, requireNonNull(text(facet.getPath().get(i))));
      }
    }
    number(adjunct.getPlaces().size());
    for (Place place : adjunct.getPlaces()) {
      place(place);
    }
    number(adjunct.getContacts().size());
    for (Contact contact : adjunct.getContacts()) {
      contact.setRole(text(contact.getRole()));
      contact.setName(text(contact.getName()));
      contact.setEmail(text(contact.getEmail()));
      contact.setPhone(text(contact.getPhone()));
      contact.setUrl(text(contact.getUrl()));
    }
    number(adjunct.getLinks().size());
    for (Link link : adjunct.getLinks()) {
      link.setRel(text(link.getRel()));
      link.setHref(requireNonNull(text(link.getHref())));
      link.setTitle(text(link.getTitle()));
    }
  }

  private void place(Place place) {
    place.setAddress(text(place.getAddress()));
    place.setLocality(text(place.getLocality()));
    place.setRegion(text(place.getRegion()));
    place.setPostalCode(text(place.getPostalCode()));
    place.setCountry(text(place.getCountry()));
    place.setLatitude(degrees(place.getLatitude()));
    place.setLongitude(degrees(place.getLongitude()));
    number(place.getHours().size());
    for (Hours hours : place.getHours()) {
      hours.setDay(requireNonNull(term(hours.getDay())));
      hours.setOpens(term(hours.getOpens()));
      hours.setCloses(term(hours.getCloses()));
      hours.setTimezone(text(hours.getTimezone()));
    }
  }

  private void statements(Adjunct adjunct) {
    List<Statement> statements = adjunct.getStatements();
    String title = adjunct.getTitle();
    String description = adjunct.getDescription();
    number(statements.size());
    for (Statement statement : statements) {
      statement.setSubject(requireNonNull(subject(statement.getSubject())));
      statement.setPredicate(requireNonNull(term(statement.getPredicate())));
      String object = statement.getObject();
      if (object.equals(description)) {
        statement.setObject(requireNonNull(description));
        repeat(1, descriptionSize);
      } else if (object.equals(title)) {
        statement.setObject(requireNonNull(title));
        repeat(2, titleSize);
      } else {
        statement.setObject(requireNonNull(text(object)));
      }
      mix(statement.getResource() ? 1 : 0);
      statement.setDatatype(term(statement.getDatatype()));
      statement.setLanguage(term(statement.getLanguage()));
    }
  }

  /** Takes a summary field's text again, which has been hashed and needs no second copy. */
  private void repeat(int field, long fieldSize) {
    mix(-1 - field);
    size += fieldSize;
    memory += STATEMENT_MEMORY;
  }

  private @Nullable Double degrees(@Nullable Double value) {
    Double finite = value != null && Double.isFinite(value) ? value : null;
    number(finite == null ? Long.MIN_VALUE + 1 : Double.doubleToLongBits(finite));
    return finite;
  }

  private void time(@Nullable Instant time) {
    number(time == null ? Long.MIN_VALUE : time.toEpochMilli());
  }

  private void number(long value) {
    size += 11;
    mix(value);
  }

  private @Nullable String text(@Nullable String value) {
    long before = size;
    String storable = shared(value);
    memory += value == null ? 0 : VALUE_MEMORY + size - before;
    return storable;
  }

  /** As {@link #shared}, for text that recurs in many documents. */
  private @Nullable String term(@Nullable String value) {
    return value != null && isShort(value) ? take(EncodedTerm.of(value)) : shared(value);
  }

  /** The labels of blank nodes recur everywhere, and any other subject only here. */
  private @Nullable String subject(String value) {
    if (value.startsWith("_:") || !isShort(value)) {
      return term(value);
    }
    if (lastSubject == null || !lastSubject.text.equals(value)) {
      lastSubject = new EncodedTerm(value);
    }
    return take(lastSubject);
  }

  private boolean isShort(String value) {
    return value.length() <= EncodedTerm.MAX_LENGTH && size + FIELD_BYTES <= sizeLimit;
  }

  private String take(EncodedTerm term) {
    long mixed = hash;
    for (long word : term.words) {
      mixed = mix(mixed, word);
    }
    hash = mix(mixed, term.size);
    size += FIELD_BYTES + term.size;
    return term.storable;
  }

  /** Takes text that many adjuncts hold one copy of. */
  private @Nullable String shared(@Nullable String value) {
    size += FIELD_BYTES;
    if (value == null || size > sizeLimit) {
      mix(-1);
      return value;
    }
    if (value.length() > sizeLimit) {
      size += value.length();
      return value;
    }
    long before = hash;
    byte[] utf8 = Utf8.encode(value);
    String text = mix(utf8) ? Texts.storable(value) : value;
    if (text.length() < value.length()) {
      hash = before;
      utf8 = text.getBytes(UTF_8);
      mix(utf8);
    }
    size += utf8.length;
    return text;
  }

  /** Returns whether there is a NUL, or the question mark that half a surrogate pair becomes. */
  private boolean mix(byte[] utf8) {
    long mixed = hash;
    long suspects = 0;
    for (int i = 0; i <= utf8.length - Long.BYTES; i += Long.BYTES) {
      long word = Utf8.word(utf8, i);
      suspects |= Utf8.find(word, '\0') | Utf8.find(word, '?');
      mixed = mix(mixed, word);
    }
    long rest = rest(utf8);
    hash = mix(mix(mixed, rest), utf8.length);
    return (suspects | Utf8.find(rest, '\0') | Utf8.find(rest, '?')) != 0;
  }

  private void mix(long value) {
    hash = mix(hash, value);
  }

  static long mix(long hash, long value) {
    long mixed = (hash ^ value) * MIX;
    return mixed ^ (mixed >>> 29);
  }
}
