package org.sitemeta.index.store.profiles;

import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import org.sitemeta.index.terms.ProfileTerms;
import org.sitemeta.schemas.Profile;

/** How one transaction changes the numbers of profiles that have each of the main fields. */
public final class FieldCountDeltas {
  /** As the filter {@code has} names them. A field that is added needs its counter filled. */
  public static final List<String> FIELDS =
      List.of(
          "name",
          "description",
          "logo",
          "phones",
          "emails",
          "address",
          "coordinates",
          "hours",
          "socials",
          "categories");

  private static final List<Predicate<Profile>> TESTS =
      FIELDS.stream().map(ProfileTerms::presenceOf).toList();

  private final long[] changes = new long[FIELDS.size()];

  /** Returns what a field's counter is called among those of profiles. */
  public static String nameOf(String field) {
    return "has:" + field;
  }

  /** Counts a profile in, with 1, or out, with -1. */
  void add(Profile profile, int sign) {
    for (int i = 0; i < changes.length; i++) {
      changes[i] += TESTS.get(i).test(profile) ? sign : 0;
    }
  }

  /** Hands the changes over, and starts again from none. */
  void drainTo(ObjLongConsumer<String> counters) {
    for (int i = 0; i < changes.length; i++) {
      counters.accept(nameOf(FIELDS.get(i)), changes[i]);
      changes[i] = 0;
    }
  }
}
