package org.sitemeta.index.profile;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sitemeta.common.content.Mojibake;
import org.sitemeta.common.names.LegalForms;
import org.sitemeta.common.text.PrefilteredPattern;
import org.sitemeta.common.text.RecentResults;
import org.sitemeta.common.text.WordPatterns;

/** Cuts names out of titles, and compares them. */
final class NameText {
  private static final int MAX_LENGTH = 300;

  /** A suspended hyphen, as in "Garten- und Landschaftsbau", separates nothing. */
  private static final Pattern SEPARATOR =
      Pattern.compile(
          " ?(?:[|•·»›—–｜]|::) ?| [-~/>«]{1,2} |: |(?<! (?:und|oder|en|&)) -"
              + "|- (?!(?i:und|u\\.|oder|bzw\\.|sowie|en|of|and|&|\\+) )|(?<=\\p{L}{5})[.!] (?=\\p{Lu}\\p{Ll})");

  private static final Pattern MARKS = Pattern.compile("[®™℠©]|\\((?:R|TM|r|tm)\\)");
  private static final Pattern STRAY = Pattern.compile("^[\\s,.\"“*-]+|[\\s,;:!\"”*-]+$");
  private static final Pattern FULL_STOP = Pattern.compile("(?<=\\p{L}{4})\\.+$|(?<=\\.)\\.$");

  /** These legal forms are no abbreviations that end in a full stop. */
  private static final Pattern STOP_AFTER_FORM =
      WordPatterns.compile(
          "(?<=\\b(?i:corporation|incorporated|limited|company|p?llc|llp|plc|gmbh))\\.$");

  private static final PrefilteredPattern BEFORE =
      PrefilteredPattern.compile(
          "(?i)^(?:welcome to|(?:herzlich )?willkommen (?:bei[m]?|im|in der|auf)|bienvenue (?:chez|sur|à|au)|bienvenidos? al?"
              + "|benvenut[oi] (?:da|a|in)|welkom bij|(?:go |back |return |link )?to(?: the)?(?= .* home)|logo (?:of|for|de|von)|logo|home ?page(?: of)?"
              + "|(?:the )?official (?:web ?)?site (?:of|for)|about(?: us)?|contact(?: us)?) ");

  private static final PrefilteredPattern AFTER =
      PrefilteredPattern.compile(
          "(?i)(?:'s|’s)?(?:[ _-](?:(?:official |corporate )?(?:web ?site|site|home ?page)|home|startseite"
              + "|(?:(?:main|header|footer|white|black|colou?r|mobile|sticky|retina|brand|company|dark|light) ){0,2}logo(?:type)?(?: .*)?))+$");

  /** In these "home" is the kind of business, and no word for the page. */
  private static final Pattern KIND_OF_HOME =
      Pattern.compile(
          "(?i)(?<!\\S)(?:funeral|nursing|retirement|residential"
              + "|(?<!(?:lawn|tree|auto|car|pet|skin|hair|eye|dental|health|urgent|child|day|home) )care)"
              + " home(?! ?page)");

  private static final PrefilteredPattern GENERIC =
      PrefilteredPattern.compile(
          "(?i)(?:home|home ?page|main(?: page)?|index|default|start(?:seite|pagina)?|accueil|inicio|pagina iniziale|portada"
              + "|welcome|(?:herzlich )?willkommen|bienvenue|bienvenidos?|benvenuti|welkom|logo|image|icon|menu|untitled.*|new page.*"
              + "|(?:official|corporate)(?: (?:web ?)?site)?|web ?site|site|splash page|landing page|front ?page|page d.accueil"
              + "|coming soon|under construction|loading.*|redirecting.*|please wait.*|log ?in|sign in|about(?: us)?|contact(?: us)?"
              + "|kontakt|impressum|imprint|contacto|contatti|locations?|blog|news|shop|store|search|products|services|en|us|usa|uk"
              + "|united states|canada|global|english|header|footer|brand|company|the|main|top|back|link|admin|null|undefined"
              + "|(?:go |back |return )?(?:to )?(?:the )?home|skip to .*|all rights reserved)[.!]*");
  private static final Pattern FILE_OR_CODE =
      Pattern.compile("(?i).*\\.(?:png|jpe?g|svg|gif|webp)|.*[{}<>_=@].*");

  private static final PrefilteredPattern TEMPLATE =
      PrefilteredPattern.compile(
          "(?i)(?:my|your|new|demo|test|sample|example) ?(?:wordpress )?(?:site|website|blog|store|shop|company|business|organi[sz]ation)(?: name)?(?: \\d+)?"
              + "|(?:site|company|business|brand) ?(?:name|title)|(?:react|vue|vite|angular|next) app|create next app|just another .*|wordpress|wix(?:\\.com)?|lorem ipsum.*");

  private static final Pattern HOST =
      Pattern.compile("(?i)(?:https?://)?[\\w-]+(?:\\.[\\w-]+)*\\.[a-z]{2,6}/?");
  private static final Set<String> FILLERS =
      Set.of("the", "and", "co", "company", "inc", "llc", "ltd", "corp", "corporation");

  private static final RecentResults<List<String>> SEGMENTS = new RecentResults<>(NameText::split);
  private static final RecentResults<List<String>> CORE_WORDS =
      new RecentResults<>(NameText::withoutFillers);

  private NameText() {}

  /** The parts of a title or a label that may be names, without greetings and marks. */
  static List<String> segments(String text) {
    return text.length() > MAX_LENGTH ? List.of() : SEGMENTS.get(text);
  }

  private static List<String> split(String text) {
    Set<String> names = new LinkedHashSet<>();
    String repaired = Mojibake.repair(text);
    for (String segment :
        isOnlyWords(repaired) ? new String[] {repaired} : SEPARATOR.split(repaired, -1)) {
      String name = clean(segment);
      if (isName(name)) {
        names.add(name);
      }
    }
    return List.copyOf(names);
  }

  private static boolean isOnlyWords(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) != ' ' && !Character.isLetterOrDigit(text.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  /** Drops what a sentence around the name has left on it, and trademark signs. */
  static String asLegalName(String text) {
    String name = STRAY.matcher(MARKS.matcher(text).replaceAll("")).replaceAll("");
    return STOP_AFTER_FORM.matcher(name.replace("  ", " ").replace(" ,", ",")).replaceFirst("");
  }

  static boolean isTemplateName(String text) {
    return TEMPLATE.matches(text);
  }

  static boolean isHost(String text) {
    return text.indexOf('.') > 0 && text.indexOf(' ') < 0 && HOST.matcher(text).matches();
  }

  /** Equal for spellings of one name, with or without its legal form. */
  static String key(String name) {
    return String.join("", coreWords(name));
  }

  /** The words in lower case, without accents. */
  static List<String> words(String text) {
    String plain =
        Normalizer.normalize(text.toLowerCase(Locale.ROOT).replace("ß", "ss"), Normalizer.Form.NFD);
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    for (char c : (plain + " ").toCharArray()) {
      if (Character.isLetterOrDigit(c)) {
        word.append(c);
      } else if (!word.isEmpty()
          && "'’.®™".indexOf(c) < 0
          && Character.getType(c) != Character.NON_SPACING_MARK) {
        words.add(word.toString());
        word.setLength(0);
      }
    }
    return words;
  }

  /** The words without a legal form, "the" and "and". */
  static List<String> coreWords(String name) {
    return name.length() > MAX_LENGTH ? List.of() : CORE_WORDS.get(name);
  }

  private static List<String> withoutFillers(String name) {
    List<String> words = words(LegalForms.stripped(name));
    words.removeAll(FILLERS);
    return List.copyOf(words);
  }

  /** Tells whether one name is the first words of the other. */
  static boolean startAlike(List<String> one, List<String> other) {
    int shorter = Math.min(one.size(), other.size());
    return shorter > 0 && one.subList(0, shorter).equals(other.subList(0, shorter));
  }

  private static String clean(String segment) {
    boolean onlyWords = isOnlyWords(segment);
    String name =
        (onlyWords ? segment : MARKS.matcher(segment).replaceAll(""))
            .replace("  ", " ")
            .replace(" ,", ",")
            .strip();
    Matcher greeting = BEFORE.matchAt(name, 0);
    name = greeting != null ? name.substring(greeting.end()) : name;
    Matcher suffix = AFTER.find(name, 0);
    name = suffix == null ? name : withoutSuffix(name, suffix.start());
    name = onlyWords ? name.strip() : STRAY.matcher(name).replaceAll("");
    return name.endsWith(".") && !LegalForms.ends(name)
        ? FULL_STOP.matcher(name).replaceFirst("")
        : name;
  }

  private static String withoutSuffix(String name, int suffixStart) {
    Matcher home = KIND_OF_HOME.matcher(name);
    boolean cutsName = home.find() && home.start() < suffixStart && suffixStart < home.end();
    return name.substring(0, cutsName ? home.end() : suffixStart);
  }

  private static boolean isName(String text) {
    return text.length() > 1
        && text.length() <= 80
        && text.codePoints().anyMatch(Character::isLetter)
        && !GENERIC.matches(text)
        && (isOnlyWords(text) || !FILE_OR_CODE.matcher(text).matches())
        && !isTemplateName(text);
  }
}
