package org.sitemeta.index.api.tables;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What a header says of its column, and names that clash with none. */
final class ColumnNames {
  private static final String OUR_PREFIX = "sitemeta_";
  private static final Pattern NO_LETTERS = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern SITE =
      Pattern.compile(
          ".*(?:website|webseite|webpage|webaddress|webadres|homepage|domain|dominio|siteweb|"
              + "siteinternet|sitioweb|paginaweb|sitoweb|internetadresse|hostname).*"
              + "|(?:company|account|organi[sz]ation|business|home|site|web)?"
              + "(?:url|site|web|www|host|link|target|internet|fqdn)s?");
  private static final Pattern EMAIL = Pattern.compile(".*(?:mail|courriel|correo).*");
  private static final Pattern OTHER_PARTY =
      Pattern.compile(
          ".*(?:linkedin|facebook|twitter|instagram|youtube|crunchbase|logo|image|photo|avatar|"
              + "source|referr|competitor|parent|owner|record|profile).*");

  private ColumnNames() {}

  static boolean namesSite(String header) {
    String plain = plain(header);
    return SITE.matcher(plain).matches() && !namesEmail(header) && !namesOtherParty(header);
  }

  static boolean namesEmail(String header) {
    return EMAIL.matcher(plain(header)).matches();
  }

  /** Tells whether its addresses are not the company's own, as those of "Owner e-mail" are not. */
  static boolean namesOtherParty(String header) {
    return OTHER_PARTY.matcher(plain(header)).matches();
  }

  /** Returns a name without case, accents, spaces and marks, so that spellings compare equal. */
  static String plain(String name) {
    String decomposed = Normalizer.normalize(name, Normalizer.Form.NFKD);
    return NO_LETTERS.matcher(decomposed).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** Returns the headers as keys: none is empty, and no two differ only in case. */
  static List<String> distinct(List<String> headers) {
    Set<String> taken = new HashSet<>();
    List<String> names = new ArrayList<>();
    for (String header : headers) {
      names.add(numbered(header.isBlank() ? "column_" + (names.size() + 1) : header, taken));
    }
    return names;
  }

  /** Returns our names for columns that follow the user's. One that is taken gets a prefix. */
  static List<String> beside(List<String> theirs, List<String> ours) {
    Set<String> taken = new HashSet<>(theirs.stream().map(ColumnNames::key).toList());
    List<String> names = new ArrayList<>();
    for (String name : ours) {
      names.add(numbered(taken.contains(key(name)) ? OUR_PREFIX + name : name, taken));
    }
    return names;
  }

  private static String numbered(String name, Set<String> taken) {
    String free = name;
    for (int number = 2; !taken.add(key(free)); number++) {
      free = name + "_" + number;
    }
    return free;
  }

  /** Spreadsheets and SQL engines take names that differ only in case for the same. */
  private static String key(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }
}
