package org.sitemeta.index.store.places;

import java.util.List;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.profile.SourcePlace;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Category;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Evidence;
import org.sitemeta.schemas.Profile;

/** The stored form of a place: a profile that holds nothing else, in Avro with a bundled id. */
public record PlaceBody(@Nullable String siteName, @Nullable String language, SourcePlace place) {
  private static final Codec<Profile> CODEC = Codec.profiles(BundledSchemas.INSTANCE);

  /** What each place repeats of its site's profile, so that it is found by it. */
  record SiteValues(@Nullable String name, @Nullable String language, List<Category> categories) {
    static final SiteValues NONE = new SiteValues(null, null, List.of());

    static SiteValues of(Profile profile) {
      return new SiteValues(
          profile.getName(), profile.getLanguage(), List.copyOf(profile.getCategories()));
    }

    static SiteValues decode(byte[] body) {
      return of(CODEC.decode(body));
    }

    byte[] encode() {
      return CODEC.encode(holder(name, language, categories));
    }
  }

  /** A place without categories of its own has its site's. */
  static PlaceBody of(SiteValues site, SourcePlace place) {
    return new PlaceBody(
        site.name(),
        site.language(),
        new SourcePlace(
            place.key(),
            place.rank(),
            place.place(),
            place.categories().isEmpty() ? site.categories() : place.categories(),
            place.method(),
            place.sourceUrl()));
  }

  public static PlaceBody decode(String key, int rank, byte[] body) {
    Profile holder = CODEC.decode(body);
    Evidence evidence = holder.getEvidence().get(0);
    return new PlaceBody(
        holder.getName(),
        holder.getLanguage(),
        new SourcePlace(
            key,
            rank,
            holder.getPlaces().get(0),
            List.copyOf(holder.getCategories()),
            evidence.getMethod(),
            evidence.getSourceUrl()));
  }

  byte[] encode() {
    Profile holder = holder(siteName, language, place.categories());
    holder.setPlaces(List.of(place.place()));
    holder.setEvidence(List.of(new Evidence("", "", place.method(), place.sourceUrl())));
    return CODEC.encode(holder);
  }

  /** Returns a profile without values. Avro's builder is slow to fill in the defaults. */
  public static Profile blankProfile() {
    Profile blank = new Profile();
    for (Schema.Field field : blank.getSchema().getFields()) {
      switch (field.schema().getType()) {
        case ARRAY -> blank.put(field.pos(), List.of());
        case STRING -> blank.put(field.pos(), "");
        default -> {}
      }
    }
    return blank;
  }

  private static Profile holder(
      @Nullable String name, @Nullable String language, List<Category> categories) {
    Profile holder = blankProfile();
    holder.setName(name);
    holder.setLanguage(language);
    holder.setCategories(categories);
    return holder;
  }
}
