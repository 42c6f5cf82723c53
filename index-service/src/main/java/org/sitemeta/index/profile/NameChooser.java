package org.sitemeta.index.profile;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.PageTerms.Field;
import org.sitemeta.common.names.LegalForms;
import org.sitemeta.common.text.PrefilteredPattern;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.schemas.Adjunct;

/**
 * Chooses the organisation's name. Each way of reading one is a vote, and a name gains by agreeing
 * with the others and by accounting for the domain.
 */
final class NameChooser {
  /** The ways in which a site names itself, with the weight of each. */
  private enum Origin {
    WELL_KNOWN_FILE(30),
    ORGANIZATION(9),
    WEBSITE(3),
    SITE_NAME(3.5),
    APPLICATION_NAME(1.5),
    COPYRIGHT(2.5),
    LEGAL_NAME(2.5),
    LOGO(2),
    TITLE(2),
    TITLE_WORDS(0.5),
    PAGE_TEXT(0.5);

    final double weight;

    Origin(double weight) {
      this.weight = weight;
    }
  }

  /**
   * @param share how much of its origin's weight the vote has: a part of a title has less than all
   */
  private record Vote(
      Candidate name, Origin origin, double share, List<String> words, String key, int likeness) {
    double weight() {
      return origin.weight * share;
    }
  }

  private static final double LEAST_SCORE = 1.9;
  private static final double[] FOR_LIKENESS = {0, 1.5, 3, 4, 4.5};

  private static final String HOME = " home";

  private static final Pattern SLUG = Pattern.compile("[a-z]+(?:-[a-z]+)+");
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[ ,()]+");
  private static final PrefilteredPattern SLOGAN =
      PrefilteredPattern.compile(
          "(?i)\\b(?:your|our|we|you|is|are|best|leading|leader|near|for|with|in|to|that|from|since|at)\\b|(?<!-)[,?!](?! ?(?:inc|llc|ltd|l\\.|co\\b))");
  private static final Pattern SCHEME_AND_WWW = Pattern.compile("(?i)^(?:https?://)?(?:www\\.)?");
  private static final Pattern LOOSE_ENDS =
      Pattern.compile("(?i)(?:(?:and|&|-|the) .*|.* (?:and|&|-|the)| .*|.* )");

  private final List<Vote> votes = new ArrayList<>();
  private final List<SourceView> views;
  private final Brand brand;

  NameChooser(List<SourceView> views, Brand brand) {
    this.views = views;
    this.brand = brand;
    views.forEach(this::collect);
  }

  /** Returns the registered name: as declared, from an imprint, or a name with a legal form. */
  @Nullable Candidate legalName(@Nullable Candidate name) {
    List<Candidate> names = new ArrayList<>();
    for (SourceView view : views) {
      for (Adjunct organization : view.organizations()) {
        names.addAll(Declarations.property(organization, "legalName"));
      }
    }
    for (SourceView view : views) {
      names.addAll(view.shown(Field.LEGAL_NAME));
    }
    List<String> words = name == null ? List.of() : NameText.coreWords(name.value());
    List<Candidate> others = new ArrayList<>();
    for (Vote vote : votes) {
      if (NameText.startAlike(vote.words, words)
          && vote.words.size() <= words.size() + 2
          && LegalForms.ends(vote.name.value())) {
        (vote.origin == Origin.COPYRIGHT ? names : others).add(vote.name);
      }
    }
    names.addAll(others);
    names.removeIf(each -> each.value().length() > 200);
    names.replaceAll(each -> each.withValue(NameText.asLegalName(each.value())));
    names.removeIf(each -> each.value().isEmpty());
    return names.isEmpty() ? null : names.get(0);
  }

  private void collect(SourceView view) {
    for (Adjunct organization : view.organizations()) {
      String title = organization.getTitle();
      if (title != null && view.source().isWellKnownFile() && !NameText.isHost(title)) {
        vote(
            Candidate.declared(Truncation.abbreviate(title, 200), organization),
            Origin.WELL_KNOWN_FILE,
            1);
      } else if (title != null) {
        add(Candidate.declared(title, organization), Origin.ORGANIZATION);
      }
    }
    for (Adjunct site : view.ofKind("site")) {
      if (site.getTitle() != null) {
        add(Candidate.declared(site.getTitle(), site), Origin.WEBSITE);
      }
    }
    view.shown(Field.SITE_NAME).forEach(name -> add(name, Origin.SITE_NAME));
    view.shown(Field.APPLICATION_NAME).forEach(name -> add(name, Origin.APPLICATION_NAME));
    view.shown(Field.COPYRIGHT_HOLDER).forEach(name -> add(name, Origin.COPYRIGHT));
    view.shown(Field.LEGAL_NAME).forEach(name -> add(name, Origin.LEGAL_NAME));
    view.shown(Field.LOGO_TEXT).forEach(name -> add(name, Origin.LOGO));
    view.shown(Field.DOMAIN_NAME).forEach(name -> add(name, Origin.PAGE_TEXT));
    view.shown(Field.TITLE).forEach(name -> add(name, Origin.TITLE));
    if (view.page() == null) {
      // A page that was last read without the format html still has its Open Graph names.
      view.ofFormat("opengraph")
          .forEach(
              graph ->
                  Declarations.property(graph, "site_name")
                      .forEach(name -> add(name, Origin.SITE_NAME)));
    }
  }

  private void add(Candidate text, Origin origin) {
    List<String> segments = NameText.segments(text.value());
    for (String segment : segments) {
      String name =
          NameText.isHost(segment)
              ? SCHEME_AND_WWW.matcher(segment).replaceFirst("")
              : withOwnHome(segment, text.value());
      boolean slogan = isSlogan(name);
      // A declaration that is a whole title, or a host, was filled in by a plug-in.
      boolean doubtful = segments.size() > 1 || slogan || NameText.isHost(name);
      double share = doubtful ? Math.min(0.8, 2.5 / origin.weight) : 1;
      vote(text.withValue(name), origin, share);
      addWordsOfDomain(text.withValue(name));
      if (origin == Origin.LEGAL_NAME && LegalForms.ends(name) && !name.endsWith("Corporation")) {
        vote(text.withValue(LegalForms.stripped(name)), origin, share);
      }
    }
  }

  /** Puts back a "Home" that was cut off, if the domain or a declared organisation has it too. */
  private String withOwnHome(String segment, String text) {
    int start = text.indexOf(segment);
    int end = start + segment.length();
    if (start < 0 || !text.regionMatches(true, end, HOME, 0, HOME.length())) {
      return segment;
    }
    String name = text.substring(start, end + HOME.length());
    boolean declared =
        views.stream()
            .flatMap(view -> view.organizations().stream())
            .anyMatch(organization -> name.equalsIgnoreCase(organization.getTitle()));
    return declared || brand.likeness(name) == Brand.SAME ? name : segment;
  }

  /** Takes "Acme" from "Acme makes rockets" on acme.example. */
  private void addWordsOfDomain(Candidate text) {
    List<String> words = List.of(BETWEEN_WORDS.split(text.value(), -1));
    for (int from = 0; from < words.size(); from++) {
      if (!brand.startsLike(words.get(from))) {
        continue;
      }
      for (int until = Math.min(words.size(), from + 5); until > from; until--) {
        String part = String.join(" ", words.subList(from, until));
        if (until - from < words.size() && brand.likeness(part) == Brand.SAME && isBare(part)) {

          vote(text.withValue(part), Origin.TITLE_WORDS, 1);
          return;
        }
      }
    }
  }

  private static boolean isBare(String part) {
    return !LOOSE_ENDS.matcher(part).matches();
  }

  private void vote(Candidate name, Origin origin, double share) {
    List<String> words = NameText.coreWords(name.value());
    if (!words.isEmpty() && votes.size() < 200) {
      votes.add(
          new Vote(
              name, origin, share, words, String.join("", words), brand.likeness(name.value())));
    }
  }

  @Nullable Candidate name() {
    Vote best = null;
    double most = LEAST_SCORE;
    for (Vote vote : votes) {
      double score = score(vote);
      if (score > most) {
        best = vote;
        most = score;
      }
    }
    return best == null ? null : best.name;
  }

  private double score(Vote vote) {
    Map<Origin, Double> support = new EnumMap<>(Origin.class);
    for (Vote other : votes) {
      boolean within =
          other.key.startsWith(vote.key) && NameText.startAlike(vote.words, other.words);
      double agreement =
          other.key.equals(vote.key) ? 1 : within ? 0.3 : vote.key.startsWith(other.key) ? 0.2 : 0;
      if (agreement > 0) {
        support.merge(
            other.origin, agreement * other.weight() * (isLeftover(other) ? 0.4 : 1), Math::max);
      }
    }
    String name = vote.name.value();
    double score = 0;
    for (double each : support.values()) {
      score += each;
    }
    if (NameText.isHost(name)) {
      return Math.min(score, 3) - (name.equals(name.toLowerCase(Locale.ROOT)) ? 3 : 0);
    }
    score += FOR_LIKENESS[vote.likeness];
    score -= SLUG.matcher(name).matches() ? 2 : 0;
    score -= isSlogan(name) && vote.origin != Origin.WELL_KNOWN_FILE ? 3.5 : 0;
    score -= Math.max(0, vote.words.size() - 4) * 0.7;
    return score + spelling(vote);
  }

  /**
   * A declared name that the page never shows, on a site that shows its domain's name, is stale.
   */
  private boolean isLeftover(Vote vote) {
    return (vote.origin == Origin.ORGANIZATION || vote.origin == Origin.WEBSITE)
        && vote.likeness == 0
        && votes.stream().anyMatch(other -> other.likeness >= 3 && other.origin == Origin.TITLE)
        && votes.stream()
            .noneMatch(
                other ->
                    other.origin == Origin.TITLE && NameText.startAlike(other.words, vote.words));
  }

  private boolean isSlogan(String name) {
    return (SLOGAN.isFoundIn(name) || NameText.coreWords(name).size() > 6)
        && brand.likeness(name) < Brand.SAME;
  }

  /** A small amount, which chooses among the spellings of one name. */
  private static double spelling(Vote vote) {
    String name = vote.name.value();
    boolean mixedCase =
        !name.equals(name.toLowerCase(Locale.ROOT)) && !name.equals(name.toUpperCase(Locale.ROOT));
    return (vote.weight() >= Origin.ORGANIZATION.weight && mixedCase ? 0.1 : 0)
        + (mixedCase ? 0.04 : 0)
        + (LegalForms.ends(name) ? 0 : 0.02)
        + (name.contains(" ") ? 0.01 : 0)
        + vote.weight() / 1000;
  }
}
