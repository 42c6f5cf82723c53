package org.sitemeta.parser.html.plain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.parser.html.plain.PlaceFinder.ShownPlace;
import org.sitemeta.schemas.Place;

/**
 * A page that may be about one branch. From its heading on, all that its content shows is that
 * branch's, however far from the address. The head office in its footer gets none of it.
 */
final class BranchPage {
  /** What introduces the company's own address where no element marks a footer. */
  private static final Pattern COMPANY_LABEL =
      Pattern.compile("(?iu)©|copyright|registered (?:office|address)|sitz der|siège social");

  private static final Pattern OTHER_BRANCHES =
      Pattern.compile(
          "(?iu)near ?by|nearest|(?:other|more) (?:\\w+ )?(?:stores|shops|locations|branches|restaurants|offices)"
              + "|in der nähe|weitere|andere|à proximité|autres|cercan[oa]s|otr[oa]s|vicin[ei]|altr[ei]|in de buurt");

  private static final int LABEL_REACH = 150;

  private final PlainPage page;
  private final PageFrame frame;

  /** The places of the content, each with the end of its first mention there. */
  private final Map<ShownPlace, Integer> inContent = new LinkedHashMap<>();

  private final boolean keepsFrame;
  private @Nullable ShownPlace branch;
  private int nextAddress = Integer.MAX_VALUE;
  private int from;
  private int until = Integer.MAX_VALUE;

  private BranchPage(PlainPage page, NavigableMap<Integer, ShownPlace> mentions, String role) {
    this.page = page;
    frame = new PageFrame(page);
    keepsFrame = !Roles.isListed(role) && !role.equals(Roles.DOCUMENT);
    mentions.forEach(
        (end, place) -> {
          if (frame.contains(end - 1) || inContent.containsKey(place)) {
            return;
          }
          if (!inContent.isEmpty()) {
            nextAddress = Math.min(nextAddress, end);
          }
          if (inContent.isEmpty() || !isCompanys(place, end)) {
            inContent.put(place, end);
          }
        });
    findBranch();
  }

  /**
   * Returns null for a page that is read as a whole, as a home page is.
   *
   * @param mentions by where it ends, the place of each mention of an address
   */
  static @Nullable BranchPage of(
      PlainPage page, NavigableMap<Integer, ShownPlace> mentions, int places, String role) {
    boolean listed = Roles.isListed(role);
    boolean document = role.equals(Roles.DOCUMENT);
    if (role.equals(Roles.HOME) || (!listed && places < (document ? 1 : 2))) {
      return null;
    }
    var found = new BranchPage(page, mentions, role);
    int shown = found.inContent.size();
    return listed || (shown > 0 && (document || shown < places)) ? found : null;
  }

  /** The one place that the page is about. Null for a list. */
  @Nullable ShownPlace branch() {
    return branch;
  }

  /**
   * Returns the place that a phone, hours or a map belong to.
   *
   * @param beside the mention of an address that the detail closely follows, if any
   */
  @Nullable ShownPlace ownerAt(
      int offset, @Nullable PageElement element, Map.@Nullable Entry<Integer, ShownPlace> beside) {
    boolean inFrame = frame.contains(element);
    if (branch != null && !inFrame && from <= offset && offset <= until) {
      return branch;
    }
    return beside != null && inFrame == frame.contains(beside.getKey() - 1)
        ? beside.getValue()
        : null;
  }

  boolean isInFrame(int offset) {
    return frame.contains(offset);
  }

  /** Returns those of the page's places that it gives, once they have their details. */
  List<ShownPlace> select(List<ShownPlace> all) {
    if (keepsFrame) {
      return all;
    }
    if (inContent.isEmpty() && branch != null) {
      // The address is in a form that is not recognised, or this is no branch's page.
      Place place = branch.place;
      return place.getLatitude() != null && !place.getHours().isEmpty()
          ? List.of(branch)
          : List.of();
    }
    return List.copyOf(inContent.keySet());
  }

  private void findBranch() {
    List<ShownPlace> places = new ArrayList<>(inContent.keySet());
    PageElement heading = frame.heading();
    String headingText = heading == null ? "" : page.layout.label(heading);
    if (places.size() > 1 && !leadsTheOthers(places, headingText + " " + page.title())) {
      return;
    }
    ShownPlace first =
        places.isEmpty()
            ? new ShownPlace(new Place(null, null, null, null, null, null, null, List.of()))
            : places.get(0);
    int address = inContent.getOrDefault(first, Integer.MAX_VALUE);
    from = heading != null && heading.textStart < address ? heading.textStart : 0;
    until = endOfSection(address);
    first.heading = headingText;
    branch = first;
  }

  /** The section ends with the next place's address, or with the label in front of that. */
  private int endOfSection(int address) {
    int next = nextAddress;
    if (next == Integer.MAX_VALUE) {
      return Integer.MAX_VALUE;
    }
    var label =
        OTHER_BRANCHES.matcher(page.text).region(Math.max(address, next - LABEL_REACH), next);
    return label.find() ? label.start() : page.layout.lineStart(next);
  }

  /** Tells whether the first place is the page's subject, and the rest are only pointed to. */
  private boolean leadsTheOthers(List<ShownPlace> places, String headings) {
    int first = Objects.requireNonNull(inContent.get(places.get(0)));
    int second = Objects.requireNonNull(inContent.get(places.get(1)));
    String named = PlainPage.letters(headings);
    return (isNamed(places.get(0), named) && !isNamed(places.get(1), named))
        || OTHER_BRANCHES
            .matcher(page.text)
            .region(Math.max(first, second - LABEL_REACH), second)
            .find();
  }

  private static boolean isNamed(ShownPlace shown, String headings) {
    return Stream.of(shown.place.getLocality(), shown.place.getAddress())
        .filter(Objects::nonNull)
        .map(part -> PlainPage.letters(part).replaceAll("\\d", ""))
        .anyMatch(part -> !part.isEmpty() && headings.contains(part));
  }

  private boolean isCompanys(ShownPlace place, int end) {
    return place.headOffice
        || COMPANY_LABEL.matcher(page.text).region(Math.max(0, end - LABEL_REACH), end).find();
  }
}
