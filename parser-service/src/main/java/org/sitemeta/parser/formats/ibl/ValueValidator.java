package org.sitemeta.parser.formats.ibl;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.RefreshHints;
import org.sitemeta.parser.text.LanguageTags;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.values.dates.Dates;

/** Checks the value and the attributes of one element. */
final class ValueValidator {
  private static final List<String> MODES = List.of("xml", "escaped", "base64");
  private static final List<String> BOOLEANS = List.of("true", "false");
  private static final List<String> DATES = List.of("created", "modified", "published", "release");
  private static final List<String> INTERVALS = List.of("ttl", "minrefresh");
  private static final List<String> ROLES = List.of("author", "contributor", "webmaster", "editor");
  private static final List<String> ROLESPECS =
      List.of("email", "fax", "ibl", "name", "nick", "tel", "website");
  private static final Pattern W3C_OR_UNIX =
      Pattern.compile(
          "\\d+|\\d{4}-\\d\\d(?:-\\d\\d(?:T\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?(?:Z|[-+]\\d\\d:\\d\\d))?)?");

  private final ValueDecoder values;
  private final ParseContext context;

  ValueValidator(ValueDecoder values, ParseContext context) {
    this.values = values;
    this.context = context;
  }

  void check(IblElement part, ContentModel outer) {
    checkCommon(part);
    switch (part.name) {
      case "interval" -> {
        oneOf(part, "rel", INTERVALS);
        number(
            part,
            "its minutes",
            Objects.requireNonNullElse(values.plain(part), ""),
            0,
            Integer.MAX_VALUE);
      }
      case "role" -> oneOf(part, "rel", ROLES);
      case "rolespec" -> checkRolespec(part);
      case "skipday" -> checkSkipday(part);
      case "skiptime" -> {
        number(part, "start", required(part, "start"), 0, RefreshHints.DAY - 1);
        number(part, "duration", part.value("duration"), 1, Integer.MAX_VALUE);
      }
      case "date" -> checkDate(part);
      case "link" -> checkLink(part, outer);
      case "media" -> required(part, "href");
      case "height", "width", "size" ->
          number(
              part,
              "its value",
              Objects.requireNonNullElse(values.plain(part), ""),
              0,
              Integer.MAX_VALUE);
      case "textinput" -> {
        required(part, "name");
        required(part, "href");
        number(part, "maxlength", part.value("maxlength"), 0, Integer.MAX_VALUE);
        oneOf(part, "multiline", BOOLEANS);
      }
      case "guid" -> oneOf(part, "isPermaLink", BOOLEANS);
      default -> {}
    }
  }

  private void checkCommon(IblElement part) {
    if (part.attributes().length == 0 && part.takenMode == null) {
      return;
    }
    String language = Texts.normalizeSpace(part.attribute("xml", "lang"));
    if (language != null && !LanguageTags.isWellFormed(language)) {
      badValue(part, "xml:lang as a tag like \"en-us\"", language);
    }
    String type = part.value("type");
    if (type != null && type.indexOf('/') < 1) {
      badValue(part, "type as a media type like \"text/html\"", type);
    }
    oneOf(part, "mode", MODES);
    String mode = part.mode();
    if (mode == null || mode.equalsIgnoreCase("xml") || !ContentModel.hasValue(part)) {
      return;
    }
    if (part.content != null && part.content.hasChildren()) {
      context.warn(
          "ibl-bad-value",
          part.line,
          "This <" + part.name + "> holds elements: give it mode=\"xml\".");
    } else if (mode.equalsIgnoreCase("base64") && values.read(part) == null) {
      context.error(
          "ibl-bad-base64",
          part.line,
          "This <" + part.name + "> is not base 64, and is left out: encode it again.");
    }
  }

  private void checkRolespec(IblElement part) {
    oneOf(part, "rel", ROLESPECS);
    String url = "website".equalsIgnoreCase(part.value("rel")) ? values.plain(part) : null;
    if (url != null
        && !url.regionMatches(true, 0, "http://", 0, 7)
        && !url.regionMatches(true, 0, "https://", 0, 8)) {
      badValue(part, "the website with http:// or https://", url);
    }
  }

  private void checkSkipday(IblElement part) {
    required(part, "day");
    oneOf(part, "day", RefreshSchedule.DAYS);
    String zone = part.value("timezone");
    if (zone != null && RefreshSchedule.offset(zone) == null) {
      badValue(part, "timezone as hours from UTC, from -14 to 14", zone);
    }
  }

  /** A date that cannot be read at all is reported where it is read. */
  private void checkDate(IblElement part) {
    required(part, "rel");
    oneOf(part, "rel", DATES);
    String text = values.plain(part);
    if (text != null
        && !Dates.isPlainIso(text)
        && !W3C_OR_UNIX.matcher(text).matches()
        && SummaryMapping.time(text) != null) {
      badValue(part, "the date like 2024-03-05T14:30:00Z or as a Unix time", text);
    }
  }

  private void checkLink(IblElement part, ContentModel outer) {
    required(part, "href");
    boolean inMedia = !outer.linkRels().contains("self");
    String rel = inMedia ? part.value("rel") : required(part, "rel");
    if (!"alternate".equals(rel)) {
      oneOf(part, "rel", outer.linkRels());
    }
  }

  private @Nullable String required(IblElement part, String attribute) {
    String value = part.value(attribute);
    if (value == null) {
      context.warn(
          "ibl-required",
          part.line,
          "Give this <" + part.name + "> the attribute " + attribute + ".");
    }
    return value;
  }

  private void oneOf(IblElement part, String attribute, List<String> allowed) {
    String value = part.value(attribute);
    if (value != null && !allowed.contains(value)) {
      badValue(part, attribute + " as one of " + String.join(", ", allowed), value);
    }
  }

  private void number(IblElement part, String what, @Nullable String text, int least, int most) {
    Integer number = Texts.number(text);
    boolean open = most == Integer.MAX_VALUE;
    if (text == null
        || (number == null ? open && text.matches("\\d+") : number >= least && number <= most)) {
      return;
    }
    context.warn(
        "ibl-range",
        part.line,
        "In <%s>, write %s as a whole number from %d%s, not %s."
            .formatted(part.name, what, least, open ? "" : " to " + most, Texts.quote(text)));
  }

  private void badValue(IblElement part, String advice, String value) {
    context.warn(
        "ibl-bad-value",
        part.line,
        "In <" + part.name + ">, write " + advice + ", not " + Texts.quote(value) + ".");
  }
}
