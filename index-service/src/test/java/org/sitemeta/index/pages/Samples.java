package org.sitemeta.index.pages;

import static org.sitemeta.index.search.query.StoredIndex.adjunct;

import java.util.List;
import java.util.stream.Stream;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Contact;
import org.sitemeta.schemas.Facet;
import org.sitemeta.schemas.Hours;
import org.sitemeta.schemas.Link;
import org.sitemeta.schemas.Place;
import org.sitemeta.schemas.Statement;

/** Adjuncts to show. */
public final class Samples {
  public static final String MARKUP = "\"'></title></textarea><img src=x onerror=alert(1)>{{q}}";

  private Samples() {}

  static Adjunct.Builder business(String id, String title, String... naics) {
    return adjunct(id)
        .setFormat("smbmeta")
        .setKind("business")
        .setTitle(title)
        .setDescription("Open since the harbour was built, and run by one family.")
        .setFacets(List.of(new Facet("naics", List.of(naics))));
  }

  static Place position(double latitude, double longitude) {
    return Place.newBuilder().setLatitude(latitude).setLongitude(longitude).build();
  }

  static Adjunct.Builder cafe() {
    List<Hours> hours =
        Stream.of("mon", "tue", "wed", "sat")
            .map(day -> new Hours(day, "08:00", day.equals("sat") ? "13:00" : "17:30", null))
            .toList();
    return business("cafe", "Café Nord", "72", "722", "7225")
        .setSubject("https://shop.test/")
        .setPlaces(
            List.of(new Place("4 Quay Lane", "Bergen", null, "5003", "NO", 60.4, 5.3, hours)))
        .setContacts(
            List.of(new Contact("bookings", "Front desk", "desk@shop.test", "555 01", null)))
        .setLinks(List.of(new Link("menu", "https://shop.test/menu", "This week's menu")))
        .setStatements(
            List.of(
                new Statement("_:a", "https://schema.org/name", "Café Nord", false, null, "nb"),
                new Statement("_:a", "https://schema.org/address", "_:b", true, null, null),
                new Statement("_:b", "https://schema.org/postalCode", "5003", false, null, null)));
  }

  /** Has markup in each text, a script in each URL, and a word too long for any screen. */
  static Adjunct.Builder hostile() {
    String m = MARKUP;
    String script = "javascript:alert(1)";
    return adjunct("hostile")
        .setTitle(m)
        .setDescription(m + "W".repeat(150))
        .setSubject(script)
        .setSourceUrl(" " + script)
        .setFinalUrl("http://shop.test/" + m)
        .setLanguage(m)
        .setAdjunctName(m)
        .setFacets(List.of(new Facet("tag" + m, List.of(m, "W".repeat(150)))))
        .setPlaces(
            List.of(new Place(m, m, m, m, m, null, null, List.of(new Hours("mon", m, m, m)))))
        .setContacts(List.of(new Contact(m, m, "a@shop.test?bcc=b@shop.test", m, script)))
        .setLinks(
            Stream.of(script, "data:text/html," + m, "//shop.test/", "java\nscript:alert(1)")
                .map(href -> new Link(m, href, m))
                .toList())
        .setStatements(List.of(new Statement(script, m, script, true, m, m)));
  }
}
