package org.sitemeta.parser.html.plain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.addresses.AddressFinder;
import org.sitemeta.common.addresses.FoundAddress;
import org.sitemeta.common.content.PageTerms.Method;
import org.sitemeta.common.names.LegalForms;
import org.sitemeta.common.text.PrefilteredPattern;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.common.text.WordPatterns;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.values.placeholders.Placeholders;
import org.sitemeta.parser.values.positions.MapUrls;
import org.sitemeta.parser.values.positions.Position;
import org.sitemeta.schemas.Place;

/** A page's addresses, each with the phone, hours and position that stand beside it. */
final class PlaceFinder {
  /** One place, and how its position was read. */
  static final class ShownPlace {
    final Place place;
    @Nullable Found phone;
    Method positionMethod = Method.LINK;
    boolean headOffice;

    /** Set if the page is about this place: its main heading, which may be empty. */
    @Nullable String heading;

    ShownPlace(Place place) {
      this.place = place;
    }
  }

  private static final int MAX_PLACES = 500;

  /** How far after an address its details may stand, in characters of text. */
  private static final int BESIDE = 250;

  private static final PrefilteredPattern HEAD_OFFICE =
      PrefilteredPattern.compile(
          "(?iu)head ?(?:office|quarters)|\\bHQ\\b|(?:corporate|main) office|hauptsitz|zentrale|siège|hoofdkantoor|sede (?:central|legale)");

  private static final Pattern HOURS_OR_PHONE =
      WordPatterns.compile("(?i)\\d ?[ap]\\.?m\\b|\\d:\\d\\d|\\d{3}[ .-]\\d{4}");

  private static final Pattern PAYMENTS = Pattern.compile("(?i)payment|remit|lock ?box");

  private static final PrefilteredPattern FORMER =
      PrefilteredPattern.compile(
          "(?i)\\b(?:mov(?:ed|ing) from|formerly (?:at|located)|(?:old|former|previous) (?:address|location)|clos(?:ing|ed) (?:the|our))\\b[^.\\d]{0,40}$");

  private final PlainPage page;
  private final List<ShownPlace> places = new ArrayList<>();

  /** By where it stands, the place of each mention of an address. */
  private final TreeMap<Integer, ShownPlace> mentions = new TreeMap<>();

  private final @Nullable BranchPage branchPage;

  PlaceFinder(PlainPage page, String role) {
    this.page = page;
    Map<String, ShownPlace> byAddress = new HashMap<>();
    boolean hasHeadOffice = false;
    List<FoundAddress> found =
        AddressFinder.find(page.text, page.index.numbers(), page.countryHints, page.language);
    for (FoundAddress address : found.isEmpty() ? bareStreets() : found) {
      if (page.isAboutOthers(address.start())
          || Placeholders.isPlaceholderStreet(address.street())
          || isInSmallPrint(address)
          || isFormerOrLockbox(address)
          || places.size() >= MAX_PLACES) {
        continue;
      }
      String area =
          address.postalCode() != null
              ? address.postalCode()
              : address.locality() + address.region();
      String key = PlainPage.letters(address.street() + area);
      ShownPlace place = byAddress.get(key);
      if (place == null) {
        place = new ShownPlace(address.toPlace());
        byAddress.put(key, place);
        boolean headOffice =
            !hasHeadOffice
                && HEAD_OFFICE.isFoundIn(
                    page.text.substring(Math.max(0, address.start() - 50), address.start()));
        places.add(headOffice ? 0 : places.size(), place);
        hasHeadOffice |= headOffice;
        place.headOffice = headOffice;
      }
      mentions.put(address.end(), place);
    }
    branchPage = BranchPage.of(page, mentions, places.size(), role);
  }

  /** Long legal paragraphs name regulators and sister companies. */
  private boolean isInSmallPrint(FoundAddress address) {
    PageLayout layout = page.layout;
    int start = layout.lineStart(address.start());
    String paragraph = page.text.substring(start, layout.lineEnd(address.end()));
    return paragraph.length() > 450
        || (paragraph.length() > 200
            && LegalForms.ENDING.isFoundIn(page.text.substring(start, address.start()))
            && !PlainPage.letters(paragraph).contains(Truncation.truncate(page.domainLabel, 5)));
  }

  /** A box that takes payments is a bank's, and a notice of a move names the former address. */
  private boolean isFormerOrLockbox(FoundAddress address) {
    String before = page.text.substring(Math.max(0, address.start() - 80), address.start());
    return FORMER.isFoundIn(before)
        || (address.street().contains("Box") && PAYMENTS.matcher(before).find());
  }

  /** A local shop may leave out its town. Its street then stands alone, above hours or a phone. */
  private List<FoundAddress> bareStreets() {
    List<FoundAddress> streets = new ArrayList<>();
    String text = page.text;
    for (int start : page.index.numbers()) {
      int end = start == 0 || text.charAt(start - 1) == '\n' ? page.layout.lineEnd(start) : start;
      if (end > start
          && end + 1 < text.length()
          && AddressFinder.isBareStreet(text.substring(start, end))
          && HOURS_OR_PHONE.matcher(text).region(end, page.layout.lineEnd(end + 1)).find()) {
        streets.add(
            new FoundAddress(start, end, text.substring(start, end), null, null, null, null));
      }
    }
    return streets;
  }

  List<String> countries() {
    return places.stream()
        .map(each -> each.place.getCountry())
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  /** Returns the places with their details. A page without an address may give one without. */
  List<ShownPlace> withDetails(List<Found> phones, byte[] html) {
    for (Found phone : phones.stream().sorted(Comparator.comparingInt(Found::offset)).toList()) {
      ShownPlace place = before(phone.offset());
      if (place != null && place.phone == null) {
        place.phone = phone;
      }
    }
    if (branchPage != null) {
      addHours(null);
      addPositions(null);
      addUnlinkedPosition(branchPage.branch(), html);
      return branchPage.select(places);
    }
    ShownPlace only =
        places.size() == 1
            ? places.get(0)
            : places.isEmpty()
                ? new ShownPlace(new Place(null, null, null, null, null, null, null, List.of()))
                : null;
    addHours(only);
    addPositions(only);
    if (places.isEmpty()
        && only != null
        && (!only.place.getHours().isEmpty() || only.place.getLatitude() != null)) {
      return List.of(only);
    }
    return places;
  }

  private void addHours(@Nullable ShownPlace only) {
    for (HoursFinder.Block block : HoursFinder.find(page, this::sectionAt)) {
      ShownPlace place = only != null ? only : before(block.offset());
      if (place != null && place.place.getHours().isEmpty()) {
        place.place.setHours(block.hours());
      }
    }
  }

  /** Each of several addresses starts a section, and so does a branch page's footer. */
  private int sectionAt(int offset) {
    if (branchPage != null && branchPage.isInFrame(offset)) {
      return -1;
    }
    return places.size() < 2 ? 0 : Objects.requireNonNullElse(mentions.floorKey(offset), 0);
  }

  private void addPositions(@Nullable ShownPlace only) {
    Position declared = only == null ? null : metaPosition();
    if (only != null && declared != null) {
      only.positionMethod = Method.META;
      setPosition(only, declared);
    }
    Map<Position, PageElement> mapped = new LinkedHashMap<>();
    for (PageElement element :
        Stream.of(page.layout.links(), page.layout.frames()).flatMap(List::stream).toList()) {
      String url =
          element.name == PageLayout.A
              ? element.href()
              : Objects.requireNonNullElse(
                  Texts.first(
                      element.attribute("data-src"),
                      element.attribute("data-lazy-src"),
                      element.attribute("src")),
                  "");
      Position position =
          url.contains("map") || url.startsWith("geo:") || url.contains("waze")
              ? MapUrls.position(url)
              : null;
      if (position != null && !page.zones.in(element, Zone.QUOTED)) {
        mapped.putIfAbsent(position, element);
      }
    }
    Position first = mapped.keySet().stream().findFirst().orElse(null);
    // Maps of several spots, on a page with one address or none, are of other things too.
    boolean oneSpot =
        first != null
            && mapped.keySet().stream()
                .allMatch(
                    each ->
                        Math.abs(each.latitude() - first.latitude())
                                + Math.abs(each.longitude() - first.longitude())
                            < 0.01);
    mapped.forEach(
        (position, element) -> {
          ShownPlace place = only != null && oneSpot ? only : before(element.textEnd, element);
          if (place != null && place.place.getLatitude() == null) {
            setPosition(place, position);
          }
        });
  }

  /** These may be the same on all of a chain's pages, so a map's own position comes first. */
  private void addUnlinkedPosition(@Nullable ShownPlace branch, byte[] html) {
    if (branch == null
        || branch.place.getLatitude() != null
        || (branch.place.getAddress() == null && branch.place.getHours().isEmpty())) {
      return;
    }
    Position mapped = MapAttributes.onlyPosition(html);
    Position position = mapped != null ? mapped : metaPosition();
    if (position != null) {
      branch.positionMethod = Method.META;
      setPosition(branch, position);
    }
  }

  private @Nullable Position metaPosition() {
    String pair = Texts.first(page.layout.meta("geo.position"), page.layout.meta("icbm"));
    return pair == null ? null : Position.ofPair(pair);
  }

  private static void setPosition(ShownPlace shown, Position position) {
    shown.place.setLatitude(position.latitude());
    shown.place.setLongitude(position.longitude());
  }

  private @Nullable ShownPlace before(int offset) {
    return before(offset, page.layout.elementAt(offset));
  }

  private @Nullable ShownPlace before(int offset, @Nullable PageElement element) {
    Map.Entry<Integer, ShownPlace> mention = mentions.floorEntry(offset);
    boolean beside = mention != null && offset - mention.getKey() <= BESIDE;
    if (branchPage != null) {
      return branchPage.ownerAt(offset, element, beside ? mention : null);
    }
    return mention != null && beside ? mention.getValue() : null;
  }
}
