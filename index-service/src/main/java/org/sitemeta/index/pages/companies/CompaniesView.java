package org.sitemeta.index.pages.companies;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.index.api.access.RemoteImages;
import org.sitemeta.index.pages.layout.Anchor;
import org.sitemeta.index.pages.layout.Labels;
import org.sitemeta.index.pages.layout.PageUrl;
import org.sitemeta.index.pages.layout.PageUrl.Parameter;
import org.sitemeta.index.pages.layout.SelectOption;
import org.sitemeta.index.pages.layout.SiteStateLabels;
import org.sitemeta.index.pages.parts.HarvestOffer;
import org.sitemeta.index.pages.parts.Logo;
import org.sitemeta.index.pages.parts.PlaceCard;
import org.sitemeta.index.pages.parts.ProfileLabels;
import org.sitemeta.index.pages.parts.ResultPage;
import org.sitemeta.index.pages.parts.SearchTabs;
import org.sitemeta.index.profile.SiteStates;
import org.sitemeta.index.store.profiles.ProfileTable;
import org.sitemeta.schemas.Profile;

/**
 * What the front page shows.
 *
 * @param query the address with the box's text under the filter that it was taken for
 * @param domainFault why the text cannot be harvested although it looks like a domain, or empty
 */
record CompaniesView(
    PageUrl address,
    PageUrl query,
    ResultPage<Profile> page,
    @Nullable HarvestOffer offer,
    String domainFault,
    RemoteImages images) {
  private static final Set<String> FORM_FIELDS = Set.of("q", "country", "category", "state");
  private static final List<String> CHECKBOXES = List.of("phone", "email", "address", "hours");

  record Checkbox(String value, String label, boolean checked) {}

  record Company(
      Anchor name,
      String site,
      Logo logo,
      String summary,
      String town,
      @Nullable Anchor phone,
      List<Anchor> categories,
      @Nullable State state) {}

  record State(String code, String label, String explanation) {}

  String q() {
    return address.first("q");
  }

  String category() {
    return address.first("category");
  }

  List<SearchTabs.Tab> tabs() {
    return SearchTabs.of(address);
  }

  List<SelectOption> countries() {
    return SelectOption.among(
        ProfileLabels.COUNTRIES, address.first("country"), ProfileLabels::country);
  }

  List<SelectOption> states() {
    return SelectOption.among(ProfileTable.STATES, address.first("state"), SiteStateLabels::label);
  }

  List<Checkbox> checkboxes() {
    return CHECKBOXES.stream()
        .map(
            field ->
                new Checkbox(
                    field,
                    ProfileLabels.label(field),
                    address.parameters().contains(new Parameter("has", field))))
        .toList();
  }

  /** Returns the filters that the form has no field for, and must carry along. */
  List<Parameter> hidden() {
    return address.besides(FORM_FIELDS).stream()
        .filter(each -> !(each.name().equals("has") && CHECKBOXES.contains(each.value())))
        .toList();
  }

  /** Returns a link for each filter that takes it away. */
  List<Anchor> filters() {
    return address.without("q").parameters().stream()
        .map(parameter -> new Anchor(label(parameter), address.without(parameter).href()))
        .toList();
  }

  boolean filtered() {
    return !address.parameters().isEmpty();
  }

  /** Beside the offer to harvest a domain, an empty list would only say the same again. */
  boolean offerAlone() {
    return offer != null && page.items().isEmpty();
  }

  String total() {
    return page.heading("company", "companies");
  }

  List<Company> results() {
    return page.items().stream().map(this::company).toList();
  }

  List<Anchor> exports() {
    PageUrl export = query.at("/v1/export").with("of", "profiles");
    return List.of(
        new Anchor("Excel", export.with("as", "xlsx").href()),
        new Anchor("CSV", export.with("as", "csv").href()));
  }

  private static String label(Parameter filter) {
    String value = filter.value();
    return switch (filter.name()) {
      case "has" -> "Has " + ProfileLabels.label(value).toLowerCase(Locale.ROOT);
      case "country" -> ProfileLabels.country(value);
      case "state" -> SiteStateLabels.label(value);
      default -> ProfileLabels.label(filter.name()) + ": " + value;
    };
  }

  private Company company(Profile profile) {
    String state = profile.getState();
    String description = profile.getDescription();
    String town =
        profile.getPlaces().isEmpty()
            ? ProfileLabels.country(profile.getCountry())
            : PlaceCard.town(profile.getPlaces().get(0));
    int others = profile.getPlaceCount() - 1;
    return new Company(
        Anchor.site(ProfileLabels.name(profile), profile.getSite()),
        profile.getName() == null ? "" : profile.getSite(),
        Logo.of(profile, images),
        description == null ? "" : Truncation.abbreviate(description, 220),
        Labels.join(
            " and ",
            Truncation.abbreviate(town, 80),
            others > 0 ? Labels.count(others, "more place") : null),
        profile.getPhones().stream().findFirst().map(ProfileLabels::phone).orElse(null),
        profile.getCategories().stream().limit(2).map(ProfileLabels::category).toList(),
        state.equals(SiteStates.OK)
            ? null
            : new State(state, SiteStateLabels.label(state), SiteStateLabels.explanation(state)));
  }
}
