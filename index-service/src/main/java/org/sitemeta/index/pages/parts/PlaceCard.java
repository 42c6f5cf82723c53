package org.sitemeta.index.pages.parts;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.pages.layout.Anchor;
import org.sitemeta.index.pages.layout.Labels;
import org.sitemeta.index.pages.layout.PageUrl;
import org.sitemeta.index.pages.layout.WeeklyHours;
import org.sitemeta.index.profile.OpeningTimes;
import org.sitemeta.schemas.ProfilePlace;

/** A place as the pages show it at one moment. */
public record PlaceCard(ProfilePlace place, Instant now) {
  record Opening(String text, String style) {}

  /** Returns the town and region, or else the postal code, with the country. */
  public static String town(ProfilePlace place) {
    return Labels.join(
        ", ",
        place.getLocality() == null ? place.getPostalCode() : place.getLocality(),
        place.getRegion(),
        ProfileLabels.country(place.getCountry()));
  }

  String address() {
    return Labels.join(
        ", ",
        place.getAddress(),
        place.getLocality(),
        Labels.join(" ", place.getRegion(), place.getPostalCode()),
        ProfileLabels.country(place.getCountry()));
  }

  @Nullable Anchor phone() {
    return place.getPhone() == null ? null : ProfileLabels.phone(place.getPhone());
  }

  List<WeeklyHours.Line> hours() {
    return WeeklyHours.of(place.getHours());
  }

  /** Returns null without hours. */
  @Nullable Opening opening() {
    Boolean open = OpeningTimes.isOpen(place.getHours(), place.getTimezone(), now);
    if (open == null) {
      return place.getHours().isEmpty() || place.getTimezone() != null
          ? null
          : new Opening("Time zone unknown", "plain");
    }
    return open ? new Opening("Open now", "open") : new Opening("Closed now", "plain");
  }

  @Nullable String nearby() {
    return place.getLatitude() == null || place.getLongitude() == null
        ? null
        : PageUrl.of("/places")
            .with(
                "near",
                String.format(Locale.ROOT, "%.5f,%.5f", place.getLatitude(), place.getLongitude()))
            .href();
  }
}
