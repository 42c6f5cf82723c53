package org.sitemeta.parser.values.urls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.text.Words;

/** A URL in the parts that its shape is made of. Each is generalised as far as it can be alone. */
final class UrlParts {
  static final String ANY = "*";

  private static final Pattern LOCALE = Pattern.compile("(?i)[a-z]{2}(?:[-_][a-z]{2})?");
  private static final Set<String> PAGE_ENDINGS =
      Set.of("html", "htm", "shtml", "xhtml", "php", "asp", "aspx", "jsp", "cfm");
  private static final Pattern ASSET =
      Pattern.compile(
          "(?i).*\\.(?:png|gif|jpe?g|svg|webp|avif|ico|css|js|pdf|zip|gz|mp[34]|docx?|xlsx?|ics|vcf|kml|xml|rss|txt)");
  private static final int MAX_WORDS_OF_FOLDER = 4;

  final ListedUrl listed;

  /** The path's segments as they are written, the last without a page's ending. */
  final List<String> segments;

  /** What stands for each segment in the shape; null while that is open. */
  final @Nullable String[] patterns;

  private final String host;
  private final String query;
  private String ending = "";
  private boolean speaksOfBranches;
  private boolean speaksOfOtherThings;
  private final boolean asset;

  /** Splits a URL. The function gives a text's words, and may remember them. */
  UrlParts(ListedUrl listed, String domain, Function<String, List<String>> words) {
    this.listed = listed;
    String resource = listed.url().resource();
    String path = Texts.before('?', resource);
    asset = path.lastIndexOf('.') > path.lastIndexOf('/') && ASSET.matcher(path).matches();
    segments = new ArrayList<>(Words.of(path.replace('/', ' ')));
    takeEnding();
    patterns = new @Nullable String[segments.size()];
    host = hostPattern(listed.url().site(), domain, words);
    for (int i = 0; i < patterns.length; i++) {
      patterns[i] = segmentPattern(i, words.apply(segments.get(i)));
    }
    query =
        path.length() == resource.length()
            ? ""
            : queryPattern(resource.substring(path.length() + 1), words);
  }

  /** Tells whether it is worth a try. A product's or an article's page is not. */
  boolean isCandidate() {
    return !asset && (speaksOfBranches || !speaksOfOtherThings);
  }

  boolean speaksOfBranches() {
    return speaksOfBranches;
  }

  boolean isLikely() {
    return speaksOfBranches && !speaksOfOtherThings;
  }

  /** Returns the index of the first folder whose pattern is open, or a negative number. */
  int firstOpenFolder() {
    return Arrays.asList(patterns).subList(0, Math.max(0, patterns.length - 1)).indexOf(null);
  }

  /** Returns the shape, with a wildcard for each segment that is still open. */
  String shape() {
    StringBuilder shape = new StringBuilder(host);
    for (int i = 0; i < patterns.length; i++) {
      String pattern = patterns[i];
      shape
          .append('/')
          .append(
              pattern != null ? pattern : i < patterns.length - 1 ? ANY : kindOf(segments.get(i)));
    }
    return shape.append(ending).append(query).toString();
  }

  /** Returns the same as {@link #shape}, but alike for all kinds of last segment. */
  String folderShape() {
    return host + Arrays.toString(patterns);
  }

  /** A number, a street address, a name with an ID and a plain name are seldom the same thing. */
  static String kindOf(String name) {
    long digits = name.replaceAll("%..", "").chars().filter(Character::isDigit).count();
    if (digits == 0 || digits == name.length()) {
      return digits == 0 ? ANY : "#";
    }
    return Character.isDigit(name.charAt(0)) && name.indexOf('-') > 0 ? "#-*" : "*#";
  }

  private void takeEnding() {
    String last = segments.isEmpty() ? "" : segments.get(segments.size() - 1);
    int dot = last.lastIndexOf('.');
    if (dot > 0 && PAGE_ENDINGS.contains(last.substring(dot + 1))) {
      ending = last.substring(dot);
      segments.set(segments.size() - 1, last.substring(0, dot));
      if (last.startsWith("index.")) {
        segments.remove(segments.size() - 1);
        ending = "/" + last;
      }
    }
  }

  private String hostPattern(String site, String domain, Function<String, List<String>> words) {
    int end = site.lastIndexOf(domain);
    if (end <= 0) {
      return "";
    }
    List<String> labels = words.apply(site.substring(0, end));
    String word = LocationWords.find(labels);
    speaksOfBranches = word != null;
    speaksOfOtherThings = LocationWords.nameOtherThings(labels);
    return (word == null ? ANY : word) + ".";
  }

  private @Nullable String segmentPattern(int index, List<String> words) {
    String segment = segments.get(index);
    boolean last = index == patterns.length - 1;
    boolean wordsOnly = segment.chars().noneMatch(Character::isDigit);
    if (LocationWords.nameOtherThings(words) && (wordsOnly || last)) {
      speaksOfOtherThings = true;
      return words.get(0);
    }
    // Below "/stores", a name with such a word in it is one more name.
    int maxWords =
        speaksOfBranches || speaksOfOtherThings
            ? 1
            : last ? Integer.MAX_VALUE : MAX_WORDS_OF_FOLDER;
    String word = words.size() > maxWords ? null : LocationWords.find(words);
    if (word != null) {
      speaksOfBranches = true;
      return words.size() == 1 && wordsOnly ? word : word + (wordsOnly ? ANY : "*#");
    }
    return !last && LOCALE.matcher(segment).matches() ? ANY : null;
  }

  private String queryPattern(String written, Function<String, List<String>> words) {
    Map<String, String> parameters = new TreeMap<>();
    for (String parameter : Words.of(written.replace('&', ' '))) {
      String name = Texts.before('=', parameter);
      List<String> value = words.apply(parameter.substring(name.length()));
      String word = value.size() > 2 ? null : LocationWords.find(value);
      speaksOfBranches |= word != null || LocationWords.find(words.apply(name)) != null;
      speaksOfOtherThings |= LocationWords.nameOtherThings(words.apply(name));
      parameters.put(name, word == null ? ANY : word);
    }
    return parameters.entrySet().stream()
        .map(each -> each.getKey() + "=" + each.getValue())
        .collect(Collectors.joining("&", "?", ""));
  }
}
