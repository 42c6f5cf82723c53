package org.sitemeta.parser.html.plain;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.addresses.AddressFinder;
import org.sitemeta.common.content.PageTerms;
import org.sitemeta.common.socials.SocialUrls;
import org.sitemeta.common.text.PrefilteredPattern;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.parser.input.tags.PageOutline;
import org.sitemeta.parser.record.StopParsing;

/**
 * Recognises a page that is not the site: a bot wall, an error, a login portal, a parking page or
 * an empty shell. Each has little text and few links, so a real page that mentions one is none.
 */
public final class PageStates {
  static final int MAX_WALL_TEXT = 3000;

  private static final int LITTLE_TEXT = 1500;
  private static final int FEW_LINKS = 12;

  private static final PrefilteredPattern WALL =
      words(
          "just a moment|one moment,? please|attention required|access (?:is |to this (?:page|site) has been )?(?:denied|restricted|blocked)|pardon our interruption"
              + "|checking (?:your browser|if the site connection)|(?:verify|verifying|confirm|prove)(?: that)? you(?: are|.re)(?: not)?(?: an?)? (?:human|robot|bot)|are you a (?:human|robot)"
              + "|(?:human|robot|bot|browser) (?:verification|check|challenge)|security (?:check|checkpoint|verification)|press (?:&|and) hold|ddos.{0,3}(?:guard|protection by)"
              + "|you (?:have been|are|were) blocked|(?:request|access|ip|ip address) (?:is |was |has been )?(?:blocked|rejected|unsuccessful|limited)|url was rejected"
              + "|access to this (?:site|service) has been limited|enable (?:javascript|js) and (?:cookies|disable)|before you are allowed to see|unusual traffic|too many requests"
              + "|(?:not available|unavailable) (?:in|to|from) your (?:current )?(?:country|region|location)|incident id|ray id|(?:complete|solve) the captcha"
              + "|zugriff verweigert|einen moment bitte|accès refusé|un instant|acceso denegado|accesso negato|toegang geweigerd");

  /** Firms also sell these, so they count only as a part of the title that says little else. */
  private static final PrefilteredPattern GATE =
      words(
          "(?:age (?:verification|gate|check)|privacy gate)(?: required)?|(?:verify|confirm) your age|alters(?:über)?prüfung|before you continue(?: to .+)?");

  private static final Pattern CHALLENGE = Pattern.compile("(?i)captcha|challenge|incident");

  private static final PrefilteredPattern ERROR =
      words(
          "^(?:http |error |server error )?[45]\\d\\d\\b(?: ?[-:|–]? ?(?:error|forbidden|not(?: found)?|unauthori[sz]ed|bad|service|internal|gateway|page|file)|$)|^(?:server |runtime |application |database )?error\\W*$"
              + "|^forbidden|(?:page|file|site|store) not found|^not found|internal server error|bad gateway|gateway time-?out|(?:service|site|store) (?:is )?(?:temporarily |currently )?unavailable"
              + "|error establishing a database|critical error on (?:this|your) website|something went wrong|unknown domain|request could not be satisfied|web server is down"
              + "|(?:under|down for|undergoing|scheduled) (?:scheduled )?maintenance|^(?:site )?maintenance(?: mode)?$|don.t have permission to access|wartungsarbeiten|en maintenance");

  private static final PrefilteredPattern LOGIN =
      words(
          "^(?:please )?(?:log ?[io]n|sign[ -]?[io]n|single sign-on|anmeld(?:en|ung)|connexion|iniciar sesión|inloggen|accedi|authentication required)|[|–-] (?:log ?in|sign[ -]in)$|(?:log ?in|captive) portal|password protected");

  private static final PrefilteredPattern PARKED =
      words(
          "domain(?: name)?(?: \\S+\\.\\S+)? (?:is|may be|might be) (?:for sale|available for|parked)|\\.[a-z]{2,10} (?:is|may be) for sale|domain for sale|(?:buy|purchase|get|own) this domain|parked (?:domain|courtesy)|domain parking"
              + "|(?:domain(?: name)?|(?:web)?(?:page|site)|\\.[a-z]{2,10})(?: is| was| has been)?(?: currently)? parked"
              + "|domain (?:name )?(?:has |registration has )?(?:expired|just been registered|been registered)|(?:account|website|site) (?:has been |is )?(?:suspended|expired)"
              + "|welcome to nginx|apache2? .{0,20}(?:default|test) page|test page for the|^it works!?$|^iis\\d*(?: windows(?: server)?)?$|default (?:web ?site|web server|server) page|web server.s default page|^index of /"
              + "|domain (?:steht |ist )?(?:zum verkauf|zu verkaufen|geparkt|reserviert)|domain (?:kaufen|wurde .{0,30}registriert)|hier entsteht (?:in kürze )?eine neue (?:internet|web|homepage)|domaine (?:est )?(?:à vendre|en vente)"
              + "|dominio (?:está |è )?(?:en venta|a la venta|in vendita)|domein(?:naam)? (?:is )?(?:te koop|gereserveerd|geregistreerd)");

  /** A host's placeholder says so, and so does a firm that is building. */
  private static final PrefilteredPattern UNBUILT =
      words("future home of|hier entsteht (?:in kürze )?eine neue");

  private static final Pattern THE_SITE_IS =
      Pattern.compile("(?i)^(?:(?:(?:this|our|the) )?(?:web ?)?site is|we are|we.re) ");

  private static final Pattern TITLE_SEPARATOR = Pattern.compile("[|:·•–—]| - ");

  private static final PrefilteredPattern STUB =
      words(
          "enable javascript|javascript (?:is|must be) (?:required|enabled|disabled)|requires javascript|redirect(?:ing|ed)|has moved|^loading|coming soon|under construction");

  private PageStates() {}

  /**
   * Ends the reading of a wall.
   *
   * @throws StopParsing if the page stands in front of the site, so that what is stored stays
   */
  public static void refuseWall(PageLayout layout, PageOutline outline) {
    String text = layout.text();
    boolean fewLinks = layout.links().size() <= FEW_LINKS;
    if (text.length() > MAX_WALL_TEXT
        || layout.links().size() > 4 * FEW_LINKS
        || hasStructuredData(outline)) {
      return;
    }
    String title = outline.title();
    boolean small = fewLinks && text.length() <= LITTLE_TEXT && !showsOwner(layout);
    boolean framed =
        text.length() < 100
            && layout.frames().stream()
                .anyMatch(frame -> CHALLENGE.matcher(frame.attribute("src")).find());
    boolean titledWall =
        fewLinks && WALL.isFoundIn(title) && (isLittleBut(WALL, title) || !showsOwner(layout));
    if (framed || titledWall || (small && WALL.isFoundIn(text))) {
      throw StopParsing.invalid(
          PageTerms.BOT_WALL, 0, "A bot wall is served in place of the page.");
    }
    if (fewLinks && isGate(layout, title)) {
      throw StopParsing.invalid(
          PageTerms.BOT_WALL, 0, "An age or consent gate is served in place of the page.");
    }
    boolean titledError =
        (fewLinks ? ERROR.isFoundIn(title) : ERROR.pattern().matcher(title).lookingAt())
            && (TITLE_SEPARATOR.splitAsStream(title).anyMatch(part -> isLittleBut(ERROR, part))
                || !showsOwner(layout));
    if ((titledError || (small && opensWithError(layout))) && !isParked(layout, title, false)) {
      throw StopParsing.invalid(
          PageTerms.ERROR_PAGE, 0, "An error page is served in place of the page.");
    }
    boolean asks = LOGIN.isFoundIn(title) || LOGIN.isFoundIn(layout.meta("og:title"));
    if (layout.hasPassword()
        ? (asks && text.length() <= LITTLE_TEXT) || (small && text.length() < 500)
        : asks && small && text.length() < 500) {
      throw StopParsing.invalid(
          PageTerms.LOGIN_PAGE, 0, "A login form is served in place of the page.");
    }
  }

  /** Returns {@code parked}, {@code empty}, or null for a page of the site's own. */
  static @Nullable String state(PlainPage page, boolean hasDetails) {
    if (isParked(page.layout, page.title(), hasStructuredData(page.outline()))) {
      return PageTerms.PARKED;
    }
    int length = page.text.length();
    int links = page.layout.links().size();
    boolean shell =
        length < 60
            && (page.layout.hasScript() || !page.layout.meta("refresh").isEmpty() || length < 20);
    boolean stub = length < 300 && STUB.isFoundIn(page.title() + "\n" + page.text);
    return !hasDetails && links <= 3 && (shell || stub) ? PageTerms.EMPTY : null;
  }

  private static boolean isGate(PageLayout layout, String title) {
    return TITLE_SEPARATOR.splitAsStream(title).anyMatch(part -> isLittleBut(GATE, part))
        && (isLittleBut(GATE, title) || !showsOwner(layout));
  }

  /** A form keeps its message of failure hidden until it is needed. */
  private static boolean opensWithError(PageLayout layout) {
    String opening = Truncation.truncate(layout.text(), 300);
    Matcher sign = ERROR.find(opening, 0);
    while (sign != null && HiddenText.isAt(layout, sign.start())) {
      sign = ERROR.find(opening, sign.end());
    }
    return sign != null;
  }

  /** A seller of domains has markup and a phone too, so its title counts in spite of them. */
  private static boolean isParked(PageLayout layout, String title, boolean structured) {
    String text = layout.text();
    if (text.length() > 6 * LITTLE_TEXT) {
      return false;
    }
    boolean small = text.length() <= LITTLE_TEXT && layout.links().size() <= 3 * FEW_LINKS;
    String words = small && !structured ? title + "\n" + text : title;
    return PARKED.isFoundIn(words)
        || (!structured && UNBUILT.isFoundIn(words) && !showsOwner(layout));
  }

  private static boolean hasStructuredData(PageOutline outline) {
    return outline.hasItems() || !outline.scripts().isEmpty();
  }

  /**
   * Tells whether the title has at most one word, or "the site is", before the sign and none after
   * it. A site's own error page shows its owner too, but "Site under maintenance" is no firm's
   * name.
   */
  private static boolean isLittleBut(PrefilteredPattern sign, String title) {
    String words = THE_SITE_IS.matcher(title.strip()).replaceFirst("");
    return IntStream.of(0, words.indexOf(' ') + 1)
        .mapToObj(start -> sign.matchAt(words, start))
        .anyMatch(
            found -> found != null && PlainPage.letters(words.substring(found.end())).isEmpty());
  }

  /** A small page with a phone link, a social account or an address is a small site. */
  private static boolean showsOwner(PageLayout layout) {
    return layout.links().stream()
            .anyMatch(
                link ->
                    LinkTargets.after("tel:", link) != null
                        || SocialUrls.account(link.href()) != null)
        || !AddressFinder.find(layout.text(), List.of(), "").isEmpty();
  }

  private static PrefilteredPattern words(String alternatives) {
    return PrefilteredPattern.compile("(?imu)(?<!\\p{L}(?=\\p{L}))(?:" + alternatives + ")");
  }
}
