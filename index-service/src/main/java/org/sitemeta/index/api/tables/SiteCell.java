package org.sitemeta.index.api.tables;

import crawlercommons.domains.EffectiveTldFinder;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.BadTargetException;
import org.sitemeta.common.identity.Target;
import org.sitemeta.index.profile.SharedPlatforms;
import org.sitemeta.index.profile.Sites;

/**
 * What a cell says: a site, by its name, a URL or an e-mail address, or else the reason for none.
 *
 * @param site as it is submitted: without {@code www.}, and with any port
 */
public record SiteCell(@Nullable String site, @Nullable String reason, boolean isEmail) {
  public static final String BLANK = "blank";
  public static final String NOT_A_SITE = "not-a-site";
  public static final String MAIL_PROVIDER = "mail-provider";
  public static final String SHARED_PLATFORM = "shared-platform";

  private static final int MAX_LENGTH = 8_192;
  private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
  private static final Pattern SEPARATORS = Pattern.compile("[\\s\\p{Z}\\p{Cc},;|<>()\\[\\]\"“”]+");
  private static final Pattern WRAPPING = Pattern.compile("(?i)^(?:mailto:|['‘=*])+|['’.!*]+$");
  private static final Pattern MISTYPED_SCHEME = Pattern.compile("(?i)^(?:(https?)[:/\\\\]{2,})+");
  private static final Pattern EMAIL = Pattern.compile("[^/:@]*@([^/:@?]+)(?:\\?.*)?");
  private static final Pattern PLAINLY_AN_ADDRESS = Pattern.compile("(?i)https?:.*|www\\..*|.+@.*");

  /** The endings of test and company networks, which the Public Suffix List lacks. */
  private static final Set<String> PRIVATE_ENDINGS =
      Set.of("test", "example", "internal", "intranet", "local", "lan", "corp");

  /** Of several addresses in one cell, the first that gives a site counts. */
  public static SiteCell of(String text) {
    if (text.length() > MAX_LENGTH) {
      return without(NOT_A_SITE);
    }
    List<String> words =
        SEPARATORS
            .splitAsStream(INVISIBLE.matcher(text).replaceAll(""))
            .filter(word -> !word.isEmpty())
            .map(word -> WRAPPING.matcher(word).replaceAll(""))
            .toList();
    List<SiteCell> read = words.stream().map(SiteCell::ofWord).toList();
    // Among other words, "Dr.No" is no site in Norway.
    boolean onlyAddresses = read.stream().allMatch(SiteCell::isAddress);
    SiteCell first = without(words.isEmpty() ? BLANK : NOT_A_SITE);
    for (int i = 0; i < words.size(); i++) {
      if (onlyAddresses || isPlainlyAnAddress(words.get(i), i == 0 && isLowerCase(words.get(i)))) {
        if (read.get(i).site() != null) {
          return read.get(i);
        }
        first = first.isAddress() ? first : read.get(i);
      }
    }
    return first;
  }

  /** Tells whether the cell holds an address at all, be it of no use. */
  boolean isAddress() {
    return !BLANK.equals(reason) && !NOT_A_SITE.equals(reason);
  }

  private static boolean isPlainlyAnAddress(String word, boolean leads) {
    return leads || PLAINLY_AN_ADDRESS.matcher(word).matches();
  }

  private static boolean isLowerCase(String word) {
    return word.chars().noneMatch(Character::isUpperCase);
  }

  private static SiteCell ofWord(String word) {
    var email = EMAIL.matcher(word);
    boolean isEmail = email.matches();
    String address = isEmail ? email.group(1) : MISTYPED_SCHEME.matcher(word).replaceFirst("$1://");
    Target target = address.indexOf('.') < 0 || word.startsWith("@") ? null : target(address);
    if (target == null) {
      return without(NOT_A_SITE);
    }
    String host = target.url().host();
    // A bare name may have been cut from an e-mail address. A URL means the provider itself.
    boolean bare = !target.schemeGiven() && target.isSite() && host.equals(target.domain());
    if ((isEmail || bare || MailProviders.isOnlyMail(target.domain()))
        && MailProviders.contains(host, target.domain())) {
      return new SiteCell(null, MAIL_PROVIDER, true);
    }
    if ((!target.isSite() || address.contains("#")) && SharedPlatforms.contains(Sites.of(host))) {
      return without(SHARED_PLATFORM);
    }
    return new SiteCell(target.url().site(), null, isEmail);
  }

  private static @Nullable Target target(String address) {
    try {
      Target target = Target.parse(address);
      String host = target.url().host();
      return PRIVATE_ENDINGS.contains(host.substring(host.lastIndexOf('.') + 1))
              || EffectiveTldFinder.getEffectiveTLD(host, false) != null
          ? target
          : null;
    } catch (BadTargetException e) {
      return null;
    }
  }

  private static SiteCell without(String reason) {
    return new SiteCell(null, reason, false);
  }
}
