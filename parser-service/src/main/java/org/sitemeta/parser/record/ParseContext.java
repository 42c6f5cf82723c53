package org.sitemeta.parser.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.PageLists;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.parser.text.DecodedText;
import org.sitemeta.parser.text.Encodings;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.values.dates.DateForm;
import org.sitemeta.parser.values.dates.Dates;
import org.sitemeta.schemas.SourceLink;

/**
 * One document while a format reads it: the way to its content, and the place for all that is
 * found. A line is counted from 1, and 0 stands for none. One thread uses it.
 */
public final class ParseContext {
  private static final String PLACEHOLDER_URL = "http://localhost.test/";

  /** Bounds the links that a source stores, beside those that it lists. */
  private static final int LINK_BYTES = 512 << 10;

  private final ParseInput input;
  private final Options options;
  private final LinkTypes linkTypes;
  private final HeapGuard heap = new HeapGuard();
  private byte[] bytes;
  private @Nullable DecodedText decoded;
  private @Nullable String format;
  private @Nullable StopParsing absence;
  private @Nullable String claimedUrl;
  private @Nullable WebUrl webUrl;
  private Diagnostics diagnostics = new Diagnostics();
  private AdjunctCollector adjuncts;
  private long linkBytes;
  private RefreshHints hints = new RefreshHints();
  private final Map<String, SourceLink> links = new LinkedHashMap<>();
  private final Map<String, SourceLink> listed = new LinkedHashMap<>();
  private final Set<String> warned = new HashSet<>();

  public ParseContext(ParseInput input, Options options, LinkTypes linkTypes) {
    this.linkTypes = linkTypes;
    this.input = input;
    this.options = options;
    bytes = input.bytes();
    adjuncts = new AdjunctCollector(options.limits(), heap);
  }

  /** Undoes gzip and checks the size, before anything else is asked. */
  public void open() {
    bytes = Gzip.unpack(input.bytes(), limits().documentBytes(), heap);
  }

  public ParseInput input() {
    return input;
  }

  public Options options() {
    return options;
  }

  public LinkTypes linkTypes() {
    return linkTypes;
  }

  public Limits limits() {
    return options.limits();
  }

  /** Returns where a reader reports memory that grows with the document. */
  public HeapGuard heap() {
    return heap;
  }

  public DocumentStart start() {
    return new DocumentStart(Encodings.keepsAscii(bytes) ? bytes : utf8(), input.contentType());
  }

  /** Returns the document's bytes in its own encoding. They must not be changed. */
  public byte[] bytes() {
    return bytes;
  }

  /** Returns the document as valid UTF-8 without a BOM, with a warning if its label is wrong. */
  public byte[] utf8() {
    if (decoded == null) {
      decoded = Encodings.decode(bytes, input.contentType(), heap::allocating);
      warnOfEncoding();
    }
    if (decoded.utf8().length > limits().textBytes()) {
      throw StopParsing.tooMuchText(limits());
    }
    return decoded.utf8();
  }

  public String text() {
    // One character beyond Latin-1 doubles the size, and decoding makes a copy.
    heap.allocating(4L * utf8().length);
    return new String(utf8(), UTF_8);
  }

  /** Returns the URL that was asked for. */
  public String url() {
    return input.url() != null ? input.url() : claimedUrl != null ? claimedUrl : PLACEHOLDER_URL;
  }

  /** Returns {@link #url} in its parts, or null if it is no http or https URL. */
  public @Nullable WebUrl webUrl() {
    if (webUrl == null) {
      webUrl = WebUrl.find(url());
    }
    return webUrl;
  }

  /** Returns where redirects ended, which relative references count from. */
  public String finalUrl() {
    return input.finalUrl() != null ? input.finalUrl() : url();
  }

  /** Returns the registrable domain whose source this is. */
  public String domain() {
    if (input.domain() != null) {
      return input.domain();
    }
    WebUrl url = webUrl();
    String host = url == null ? "localhost.test" : url.host();
    return Objects.requireNonNullElse(Domains.find(host), host);
  }

  /**
   * Takes the URL at which a file says that it lives, if no other is known. The first counts, so
   * call it before anything is resolved.
   */
  public void useDeclaredUrl(@Nullable String url) {
    if (input.url() == null && claimedUrl == null && url != null) {
      WebUrl parsed = WebUrl.find(url);
      claimedUrl = parsed == null ? null : parsed.toString();
      webUrl = null;
    }
  }

  public String resolve(String reference) {
    return Urls.resolve(finalUrl(), reference);
  }

  /** Names the document's format, where that is not the name of the format that reads it. */
  public void format(@Nullable String name) {
    format = name;
  }

  /** Reports that a rule was broken and the data kept. */
  public void warn(String code, int line, String message) {
    diagnostics.add(Diagnostics.WARNING, code, line, message);
  }

  /** As {@link #warn}, but silent if this code and message have been reported. */
  public void warnOnce(String code, int line, String message) {
    if (warned.size() < 1000 && warned.add(code + message)) {
      warn(code, line, message);
    }
  }

  /** Reports that something was dropped. */
  public void error(String code, int line, String message) {
    diagnostics.add(Diagnostics.ERROR, code, line, message);
  }

  /** Reads a date that should be in ISO 8601. */
  public @Nullable Instant date(@Nullable String text, int line) {
    return date(text, DateForm.ISO_8601, line);
  }

  /**
   * Reads a date in any form. No text gives null. Unreadable text gives null, with a warning that
   * shows the form which the format asks for.
   */
  public @Nullable Instant date(@Nullable String text, DateForm expected, int line) {
    if (text == null || text.isBlank()) {
      return null;
    }
    Instant date = Dates.parse(text, country());
    if (date == null) {
      warn(
          "bad-date",
          line,
          Texts.quote(text) + " is no date: write it like " + expected.example() + ".");
    }
    return date;
  }

  /**
   * Takes a finished draft, which must not change afterwards.
   *
   * @throws StopParsing if the document has too many
   */
  public void add(AdjunctDraft draft) {
    if (options.roleEmailsOnly()) {
      PersonalEmailFilter.apply(draft.adjunct);
    }
    adjuncts.add(draft, diagnostics);
  }

  /** Makes the outcome {@code absent}, and unlike {@link StopParsing} keeps the adjuncts. */
  public void absent(String reason, String message) {
    absence = StopParsing.absent(reason, message);
  }

  public boolean hasAdjuncts() {
    return !adjuncts.isEmpty();
  }

  public RefreshHints hints() {
    return hints;
  }

  /** Has a document harvested under this domain, unless its kind is null or switched off. */
  public void discover(@Nullable LinkType linkType, String url) {
    if (linkType != null && linkType.isOn(options.formats())) {
      link(url, Roles.DISCOVERED, false);
    }
  }

  /** Has another party's own document harvested under its domain, unless it is switched off. */
  public void discoverExternal(LinkType linkType, String url) {
    if (linkType.isOn(options.formats())) {
      link(url, Roles.DISCOVERED, true);
    }
  }

  /** Adds a link, unless it is a repeat, leads back here, or is no http or https URL. */
  public void link(String reference, String role, boolean otherParty) {
    WebUrl url = WebUrl.find(resolve(reference));
    if (url == null || links.containsKey(url.sourceKey()) || url.sourceKey().equals(sourceKey())) {
      return;
    }
    linkBytes += url.resource().length() + url.host().length();
    if (links.size() < limits().links() && linkBytes <= LINK_BYTES) {
      links.put(url.sourceKey(), new SourceLink(url.toString(), role, otherParty));
    } else if (warned.add("too-many-links")) {
      error("too-many-links", 0, "Only the first " + links.size() + " links are followed.");
    }
  }

  /**
   * Adds a link of a sitemap or a store locator. These have a limit of their own, and may fill
   * several messages. Call it after {@link #link}, which outranks it.
   */
  public void list(SourceLink link) {
    WebUrl url = WebUrl.find(link.getUrl());
    String key = url == null ? sourceKey() : url.sourceKey();
    SourceLink ordinary = links.get(key);
    if (ordinary != null) {
      ordinary.setLikely(ordinary.getLikely() || link.getLikely());
    } else if (listed.size() == PageLists.MAX_LINKS) {
      reportTooManyUrls();
    } else if (!key.equals(sourceKey())) {
      heap.allocating(200 + 2L * link.getUrl().length());
      listed.putIfAbsent(key, link);
    }
  }

  /** Reports that a list was not read to its end, so that no page is taken to have left it. */
  public void reportTooManyUrls() {
    if (warned.add(PageLists.TOO_MANY_URLS)) {
      diagnostics.addLast(
          PageLists.TOO_MANY_URLS,
          0,
          "Only the first 50,000 URLs are read: split the list, and name the parts in a sitemap index.");
    }
  }

  /** Forgets all that was found, so that the document can be read again after repairs. */
  public void restart() {
    diagnostics = new Diagnostics();
    adjuncts = new AdjunctCollector(limits(), heap);
    hints = new RefreshHints();
    links.clear();
    listed.clear();
    linkBytes = 0;
    warned.clear();
    warnOfEncoding();
  }

  public ParseResult result() {
    Outcome outcome = absence == null ? Outcome.PARSED : Outcome.ABSENT;
    if (adjuncts.isEmpty()) {
      return result(outcome, absence, List.of());
    }
    WebUrl end = finalUrl().equals(url()) ? webUrl() : WebUrl.find(finalUrl());
    String host = end == null ? "" : end.host();
    return result(
        outcome, absence, adjuncts.finish(domain(), sourceKey(), url(), finalUrl(), host));
  }

  public ParseResult result(StopParsing stop) {
    adjuncts = new AdjunctCollector(limits(), heap);
    if (stop.outcome == Outcome.INVALID) {
      diagnostics.addLast(stop.reason, stop.line, String.valueOf(stop.getMessage()));
      links.clear();
      listed.clear();
      hints = new RefreshHints();
    }
    return result(stop.outcome, stop, List.of());
  }

  private ParseResult result(
      Outcome outcome, @Nullable StopParsing stop, List<ParseResult.Entry> entries) {
    return new ParseResult(
        format,
        outcome,
        stop == null ? null : stop.reason,
        stop == null ? null : Diagnostics.tidy(String.valueOf(stop.getMessage())),
        entries,
        allLinks(),
        hints.build(),
        diagnostics.byLine(),
        diagnostics.count(),
        stop == null ? null : stop.getCause());
  }

  private List<SourceLink> allLinks() {
    if (listed.isEmpty()) {
      return links.isEmpty() ? List.of() : List.copyOf(links.values());
    }
    return Stream.concat(links.values().stream(), listed.values().stream()).toList();
  }

  private @Nullable String country() {
    WebUrl url = webUrl();
    String host = url == null ? "" : url.host();
    return host.lastIndexOf('.') == host.length() - 3 && host.length() > 3
        ? host.substring(host.length() - 2)
        : null;
  }

  private String sourceKey() {
    WebUrl url = webUrl();
    return url == null ? url() : url.sourceKey();
  }

  private void warnOfEncoding() {
    if (decoded != null && decoded.warning() != null) {
      warn("wrong-encoding", 0, decoded.warning());
    }
  }
}
