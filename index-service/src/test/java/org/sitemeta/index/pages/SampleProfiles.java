package org.sitemeta.index.pages;

import static org.sitemeta.index.api.profiles.StoredProfiles.profile;

import java.util.List;
import java.util.stream.Stream;
import org.sitemeta.index.profile.SourcePlace;
import org.sitemeta.index.store.places.PlaceBody;
import org.sitemeta.index.store.places.PlaceRow;
import org.sitemeta.schemas.Category;
import org.sitemeta.schemas.Evidence;
import org.sitemeta.schemas.FieldChange;
import org.sitemeta.schemas.Hours;
import org.sitemeta.schemas.Identifier;
import org.sitemeta.schemas.Profile;
import org.sitemeta.schemas.ProfilePlace;
import org.sitemeta.schemas.SocialProfile;

/** Profiles to show. */
public final class SampleProfiles {
  public static final List<Hours> ALWAYS =
      Stream.of("mon", "tue", "wed", "thu", "fri", "sat", "sun")
          .map(day -> new Hours(day, "00:00", "24:00", null))
          .toList();

  private SampleProfiles() {}

  public static ProfilePlace.Builder place(String street, String town, String region) {
    return ProfilePlace.newBuilder()
        .setAddress(street)
        .setLocality(town)
        .setRegion(region)
        .setCountry("US");
  }

  static PlaceRow placeRow(String site, String siteName, ProfilePlace place) {
    var read =
        new SourcePlace(place.getAddress(), 0, place, List.of(), "text", "https://" + site + "/");
    return PlaceRow.of(site, new PlaceBody(siteName, "en", read));
  }

  public static Profile.Builder bakery() {
    String home = "https://weir.test/";
    String facebook = "https://www.facebook.com/weirbakery";
    return profile("weir.test")
        .setUrl(home)
        .setName("Weir Bakery")
        .setLegalName("Weir & Sons, LLC")
        .setDescription("Sourdough and rye from flour ground next door")
        .setCountry("US")
        .setLanguage("en")
        .setLogo("http://images.weir.test/logo.svg")
        .setPhones(List.of("+12075550142"))
        .setEmails(List.of("desk@weir.test"))
        .setSocials(List.of(new SocialProfile("facebook", facebook)))
        .setCategories(List.of(new Category("schema.org", "Bakery", "Bakery")))
        .setPlaces(
            List.of(
                place("12 Weir Lane", "Portland", "ME")
                    .setPostalCode("04101")
                    .setLatitude(43.6561)
                    .setLongitude(-70.2528)
                    .setHours(ALWAYS)
                    .setOpeningHours("24/7")
                    .setTimezone("America/New_York")
                    .build()))
        .setPlaceCount(1)
        .setEvidence(
            List.of(
                new Evidence("name", "Weir Bakery", "json-ld", home),
                new Evidence("phones", "+12075550142", "link", home + "contact"),
                new Evidence("emails", "desk@weir.test", "text", home + "contact"),
                new Evidence("socials", facebook, "link", home),
                new Evidence("places", "12 Weir Lane", "smbmeta", home + "smbmeta.xml")));
  }

  /** Has markup in each text, a script in each URL, and words too long for any screen. */
  public static Profile.Builder hostile() {
    String m = Samples.MARKUP;
    String wide = "W".repeat(150);
    String script = "javascript:alert(1)";
    return profile("hostile.test")
        .setUrl(script)
        .setName(m)
        .setLegalName(wide)
        .setDescription(m + "</script>\u0001" + wide)
        .setLanguage(m)
        .setLogo(script)
        .setReferences(List.of(m))
        .setPhones(List.of(m))
        .setEmails(List.of("a@hostile.test?bcc=b@hostile.test"))
        .setSocials(List.of(new SocialProfile("facebook", script)))
        .setCategories(List.of(new Category("schema.org", m, wide)))
        .setIdentifiers(List.of(new Identifier("vat", m)))
        .setFeeds(List.of("//hostile.test/" + wide))
        .setPlaces(
            List.of(
                place(m, wide, m).setName(m).setHours(List.of(new Hours("mon", m, m, m))).build()))
        .setPlaceCount(1)
        .setEvidence(List.of(new Evidence("name", m, m, script)))
        .setChanges(List.of(new FieldChange("name", wide, m)));
  }
}
