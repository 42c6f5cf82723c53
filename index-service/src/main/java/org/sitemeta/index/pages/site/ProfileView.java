package org.sitemeta.index.pages.site;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Hosts;
import org.sitemeta.common.socials.SocialAccount;
import org.sitemeta.common.socials.SocialUrls;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.index.api.profiles.HistoryPage;
import org.sitemeta.index.pages.layout.Anchor;
import org.sitemeta.index.pages.layout.Labels;
import org.sitemeta.index.pages.layout.PageUrl;
import org.sitemeta.index.pages.layout.SiteStateLabels;
import org.sitemeta.index.pages.parts.Logo;
import org.sitemeta.index.pages.parts.PlaceCard;
import org.sitemeta.index.pages.parts.ProfileLabels;
import org.sitemeta.index.profile.SiteStates;
import org.sitemeta.schemas.Category;
import org.sitemeta.schemas.Evidence;
import org.sitemeta.schemas.Identifier;
import org.sitemeta.schemas.Profile;
import org.sitemeta.schemas.SocialProfile;

/** A profile as its page shows it: each value with the place where it was read. */
record ProfileView(Profile profile, Logo logo, HistoryPage history, Instant now) {
  // More would push the rest of the profile off the first screen.
  private static final int SHOWN_VALUES = 2;
  private static final int SHOWN_PLACES = 2;
  private static final int MAX_SUMMARY = 260;
  private static final int MAX_URL = 44;

  record Value(Anchor anchor, @Nullable Provenance from) {}

  record Field(String label, List<Value> values, List<Value> more) {
    int moreCount() {
      return more.size();
    }
  }

  record Location(PlaceCard card, @Nullable Provenance from) {}

  @Nullable Provenance nameFrom() {
    return from("name", profile.getName());
  }

  String summary() {
    return Truncation.abbreviate(Labels.join("", profile.getDescription()), MAX_SUMMARY);
  }

  boolean summaryIsCut() {
    return !summary().equals(profile.getDescription());
  }

  @Nullable Provenance descriptionFrom() {
    return from("description", profile.getDescription());
  }

  Anchor website() {
    String url = profile.getUrl();
    String site = profile.getSite();
    return Anchor.outward(
        Hosts.toUnicode(site),
        url == null || profile.getMovedTo() != null ? "https://" + site + "/" : url);
  }

  String stateLabel() {
    return SiteStateLabels.label(profile.getState());
  }

  /** Returns why the profile may be empty or old, or the empty text. */
  String warning() {
    String state = profile.getState();
    boolean keepsValues =
        (state.equals(SiteStates.BLOCKED) || state.equals(SiteStates.UNREACHABLE))
            && !profile.getEvidence().isEmpty();
    return state.equals(SiteStates.OK)
        ? ""
        : SiteStateLabels.explanation(state)
            + (keepsValues ? " These values are from the last time that it could be read." : "");
  }

  @Nullable Anchor movedTo() {
    String domain = profile.getMovedTo();
    return domain == null ? null : Anchor.site(domain, domain);
  }

  /** Tells whether there are values or changes to show, or the site could have given some. */
  boolean detailed() {
    return profile.getState().equals(SiteStates.OK)
        || !profile.getEvidence().isEmpty()
        || history.items().size() > 1;
  }

  List<Field> contacts() {
    List<Field> fields = new ArrayList<>();
    fields.add(field("phones", profile.getPhones(), ProfileLabels::phone));
    fields.add(field("emails", profile.getEmails(), Anchor::email));
    fields.add(field("faxes", profile.getFaxes(), ProfileView::fax));
    for (SocialProfile social : profile.getSocials()) {
      fields.add(single(social.getNetwork(), account(social), from("socials", social.getUrl())));
    }
    return filled(fields);
  }

  List<Field> details() {
    List<Field> fields = new ArrayList<>();
    fields.add(text("legalName", profile.getLegalName(), Function.identity()));
    fields.add(limited("categories", profile.getCategories().stream().map(this::category)));
    for (Identifier each : profile.getIdentifiers()) {
      Anchor value = new Anchor(each.getValue(), null);
      fields.add(single(each.getScheme(), value, from("identifiers", each.getValue())));
    }
    fields.add(text("country", profile.getCountry(), ProfileLabels::country));
    fields.add(text("language", profile.getLanguage(), ProfileView::language));
    fields.add(field("logo", Stream.ofNullable(profile.getLogo()).toList(), ProfileView::file));
    fields.add(field("feeds", profile.getFeeds(), ProfileView::file));
    fields.add(field("references", profile.getReferences(), each -> new Anchor(each, null)));
    return filled(fields);
  }

  List<Location> locations() {
    List<Evidence> evidence = Provenance.evidence(profile, "places");
    return IntStream.range(0, Math.min(SHOWN_PLACES, profile.getPlaces().size()))
        .mapToObj(
            i ->
                new Location(
                    new PlaceCard(profile.getPlaces().get(i), now),
                    i < evidence.size() ? Provenance.of(evidence.get(i)) : null))
        .toList();
  }

  @Nullable Anchor allPlaces() {
    return profile.getPlaceCount() < 2
        ? null
        : new Anchor(
            "All " + Labels.count(profile.getPlaceCount(), "place"),
            PageUrl.of("/places").with("site", profile.getSite()).href());
  }

  List<VersionView> versions() {
    return history.items().stream().map(VersionView::brief).toList();
  }

  @Nullable String wholeHistory() {
    return history.items().stream().anyMatch(each -> !each.changes().isEmpty())
        ? Anchor.pathOfSite(profile.getSite()) + "/history"
        : null;
  }

  String json() {
    return "/v1/profiles/" + Anchor.encode(profile.getSite());
  }

  List<String> hints() {
    return OwnerHints.of(profile);
  }

  /** Returns null if nothing was read that a file could declare. */
  @Nullable String jsonLd() {
    return profile.getName() == null && profile.getEvidence().isEmpty()
        ? null
        : ProfileJsonLd.of(profile);
  }

  String smbmeta() {
    return ProfileSmbmeta.of(profile);
  }

  private Value category(Category category) {
    return new Value(ProfileLabels.category(category), from("categories", category.getCode()));
  }

  private Field text(String name, @Nullable String value, Function<String, String> inWords) {
    return field(
        name, Stream.ofNullable(value).toList(), each -> new Anchor(inWords.apply(each), null));
  }

  private Field field(String name, List<String> values, Function<String, Anchor> anchor) {
    return limited(
        name, values.stream().map(each -> new Value(anchor.apply(each), from(name, each))));
  }

  private @Nullable Provenance from(String field, @Nullable String value) {
    return value == null ? null : Provenance.of(profile, field, value);
  }

  private static Field single(String name, Anchor anchor, @Nullable Provenance from) {
    return limited(name, Stream.of(new Value(anchor, from)));
  }

  private static Field limited(String name, Stream<Value> values) {
    List<Value> all = values.toList();
    int shown = Math.min(SHOWN_VALUES, all.size());
    return new Field(
        ProfileLabels.label(name), all.subList(0, shown), all.subList(shown, all.size()));
  }

  private static List<Field> filled(List<Field> fields) {
    return fields.stream().filter(field -> !field.values.isEmpty()).toList();
  }

  private static Anchor fax(String number) {
    return new Anchor(ProfileLabels.phone(number).text(), null);
  }

  private static Anchor account(SocialProfile social) {
    SocialAccount account = SocialUrls.account(social.getUrl());
    String name = account == null ? social.getUrl() : account.handle();
    return Anchor.outward(Truncation.abbreviate(name, MAX_URL), social.getUrl());
  }

  /** Names a URL by the last part of its path. */
  private static Anchor file(String url) {
    String path = url.replaceFirst("/?(?:[?#].*)?$", "");
    String name = path.substring(path.lastIndexOf('/') + 1);
    Anchor link = Anchor.outward(Truncation.abbreviate(name.isEmpty() ? url : name, 28), url);
    return link.href() == null ? new Anchor(Truncation.abbreviate(url, MAX_URL), null) : link;
  }

  private static String language(String tag) {
    String name = Locale.forLanguageTag(tag).getDisplayLanguage(Locale.ENGLISH);
    return name.isEmpty() ? tag : name;
  }
}
