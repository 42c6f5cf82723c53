package org.sitemeta.parser.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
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
 * Identifies an item by its content, where it has no identity of its own or shares one.
 *
 * <p>Stored IDs are made from this hash, so the function, the fields and their order are frozen. It
 * shares no code with the change hash of {@link AdjunctDigest}, which is where a new field goes.
 */
final class IdentityHash {
  private long hash = 1;

  private IdentityHash() {}

  /** Takes an adjunct that {@link AdjunctDigest} has walked, and its parent's identity. */
  static long of(Adjunct adjunct, @Nullable String parentIdentity) {
    IdentityHash identity = new IdentityHash();
    identity.summary(adjunct);
    identity.lists(adjunct);
    identity.statements(adjunct);
    // Equal items under two parents are two items.
    identity.texts(parentIdentity == null ? null : Texts.storable(parentIdentity));
    return identity.hash;
  }

  private void summary(Adjunct adjunct) {
    texts(
        adjunct.getFormat(),
        adjunct.getKind(),
        adjunct.getAdjunctName(),
        adjunct.getAdjunctVersion());
    texts(
        adjunct.getSubject(), adjunct.getTitle(), adjunct.getDescription(), adjunct.getLanguage());
    time(adjunct.getPublishedAt());
    time(adjunct.getUpdatedAt());
  }

  private void lists(Adjunct adjunct) {
    mix(adjunct.getFacets().size());
    for (Facet facet : adjunct.getFacets()) {
      text(facet.getName());
      mix(facet.getPath().size());
      facet.getPath().forEach(this::text);
    }
    mix(adjunct.getPlaces().size());
    adjunct.getPlaces().forEach(this::place);
    mix(adjunct.getContacts().size());
    for (Contact each : adjunct.getContacts()) {
      texts(each.getRole(), each.getName(), each.getEmail(), each.getPhone(), each.getUrl());
    }
    mix(adjunct.getLinks().size());
    for (Link link : adjunct.getLinks()) {
      texts(link.getRel(), link.getHref(), link.getTitle());
    }
  }

  private void place(Place place) {
    texts(
        place.getAddress(),
        place.getLocality(),
        place.getRegion(),
        place.getPostalCode(),
        place.getCountry());
    degrees(place.getLatitude());
    degrees(place.getLongitude());
    mix(place.getHours().size());
    for (Hours hours : place.getHours()) {
      texts(hours.getDay(), hours.getOpens(), hours.getCloses(), hours.getTimezone());
    }
  }

  // The digest gave a statement the summary's own instance if they were equal as written. Text
  // that is equal only once made storable has always counted as different.
  @SuppressWarnings({"ReferenceEquality", "StringEquality"})
  private void statements(Adjunct adjunct) {
    mix(adjunct.getStatements().size());
    for (Statement statement : adjunct.getStatements()) {
      texts(statement.getSubject(), statement.getPredicate());
      if (statement.getObject() == adjunct.getDescription()) {
        mix(-2);
      } else if (statement.getObject() == adjunct.getTitle()) {
        mix(-3);
      } else {
        text(statement.getObject());
      }
      mix(statement.getResource() ? 1 : 0);
      texts(statement.getDatatype(), statement.getLanguage());
    }
  }

  private void degrees(@Nullable Double value) {
    mix(value == null ? Long.MIN_VALUE + 1 : Double.doubleToLongBits(value));
  }

  private void time(@Nullable Instant time) {
    mix(time == null ? Long.MIN_VALUE : time.toEpochMilli());
  }

  private void texts(@Nullable String... values) {
    for (String value : values) {
      text(value);
    }
  }

  private void text(@Nullable String value) {
    if (value == null) {
      mix(-1);
      return;
    }
    byte[] utf8 = value.getBytes(UTF_8);
    int i = 0;
    for (; i <= utf8.length - Long.BYTES; i += Long.BYTES) {
      mix(Utf8.word(utf8, i));
    }
    long rest = -1;
    for (; i < utf8.length; i++) {
      rest = (rest << Byte.SIZE) | (utf8[i] & 0xff);
    }
    mix(rest);
    mix(utf8.length);
  }

  private void mix(long value) {
    long mixed = (hash ^ value) * 0x9E3779B97F4A7C15L;
    hash = mixed ^ (mixed >>> 29);
  }
}
