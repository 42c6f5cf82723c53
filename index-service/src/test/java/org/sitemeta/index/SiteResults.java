package org.sitemeta.index;

import java.nio.ByteBuffer;
import java.util.List;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Contact;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.ParsedAdjunct;
import org.sitemeta.schemas.Place;
import org.sitemeta.schemas.SourceLink;
import org.sitemeta.schemas.Visit;

/** Makes the results of pages that declare a business. */
public final class SiteResults {
  private SiteResults() {}

  /** Returns a page with the business Mill. The phone and the street may be null. */
  public static Parsed page(
      Visit visit, String source, String phone, String street, String... ownPages) {
    String url = "https://" + source;
    Adjunct.Builder business =
        Adjunct.newBuilder()
            .setDomain(visit.getDomain())
            .setAdjunctId(Results.id(source, "business"))
            .setFormat("json-ld")
            .setKind("business")
            .setTitle("Mill")
            .setSourceUrl(url)
            .setFinalUrl(url);
    if (phone != null) {
      business.setContacts(List.of(new Contact("contact", null, null, phone, null)));
    }
    if (street != null) {
      business.setPlaces(
          List.of(new Place(street, "Portland", "ME", "04101", "US", null, null, List.of())));
    }
    Adjunct adjunct = business.build();
    byte[] body = Codec.records(BundledSchemas.INSTANCE).encode(adjunct);
    Parsed result = Results.read(visit, source, "parsed");
    result.setFormat("json-ld");
    result.setAdjuncts(
        List.of(
            new ParsedAdjunct(
                adjunct.getAdjunctId(),
                (long) adjunct.toString().hashCode(),
                ByteBuffer.wrap(body))));
    result.setLinks(
        List.of(ownPages).stream()
            .map(
                key -> SourceLink.newBuilder().setUrl("https://" + key).setRole(Roles.PAGE).build())
            .toList());
    return result;
  }

  /** Returns a site's SMBmeta file with the business Mill. */
  static Parsed smbmeta(Visit visit, String site) {
    Codec<Adjunct> bodies = Codec.records(BundledSchemas.INSTANCE);
    Parsed result = page(visit, site + "/smbmeta.xml", null, null);
    Adjunct adjunct = bodies.decode(result.getAdjuncts().get(0).getBody().array());
    adjunct.setAdjunctId(AdjunctIds.SMBMETA);
    result.setAdjuncts(
        List.of(
            new ParsedAdjunct(AdjunctIds.SMBMETA, 1L, ByteBuffer.wrap(bodies.encode(adjunct)))));
    return result;
  }

  /** Returns these results, and this bare one for each other source of the visit. */
  static Parsed[] whole(Visit visit, String otherwise, Parsed... results) {
    return visit.getSources().stream()
        .map(
            asked ->
                List.of(results).stream()
                    .filter(result -> result.getFetch().getSource().equals(asked.getSource()))
                    .findAny()
                    .orElseGet(() -> Results.bare(visit, asked.getSource(), otherwise)))
        .toArray(Parsed[]::new);
  }

  /** Submits a site and answers its visit with a home page that has this phone. */
  static void harvest(Rig rig, String site, String phone) {
    rig.submit(site);
    Visit visit = rig.nextVisit(site);
    rig.answer(whole(visit, "absent", page(visit, site + "/", phone, "1 Mill Street")));
    rig.awaitDone(site);
  }
}
