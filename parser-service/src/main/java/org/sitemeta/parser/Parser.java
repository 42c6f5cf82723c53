package org.sitemeta.parser;

import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.parser.record.DocumentStart;
import org.sitemeta.parser.record.Format;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.parser.record.StopParsing;

/**
 * Turns the bytes of one document into adjuncts, links and diagnostics. It does no I/O, loads only
 * what the document needs, and throws for no input. Thread-safe.
 */
public final class Parser {
  private final Options options;

  public Parser(Options options) {
    this.options = options;
  }

  public ParseResult parse(ParseInput input) {
    ParseContext reading = new ParseContext(input, options);
    try {
      reading.open();
      Format format = choose(reading);
      reading.format(format.name());
      format.read(reading);
      return reading.result();
    } catch (StopParsing stop) {
      return reading.result(stop);
    } catch (RuntimeException | StackOverflowError e) {
      return reading.result(StopParsing.fault(e));
    }
  }

  private Format choose(ParseContext reading) {
    DocumentStart opening = reading.start();
    String expected = reading.input().wellKnownFormat();
    Format switchedOff = null;
    for (Format format : FormatRegistry.FORMATS) {
      if ((expected == null || expected.equals(format.name())) && format.recognizes(opening)) {
        if (reading.input().role().equals(Roles.DISCOVERED) && opening.isHtml()) {
          break;
        }
        if (format.isOn(options.formats())) {
          return format;
        }
        switchedOff = format;
      }
    }
    if (switchedOff != null) {
      reading.format(switchedOff.name());
      throw StopParsing.ignored(
          "format-off", "The format " + switchedOff.name() + " is switched off.");
    }
    throw unrecognized(opening, expected);
  }

  private static StopParsing unrecognized(DocumentStart opening, @Nullable String expected) {
    if (opening.isEmpty()) {
      return StopParsing.absent("empty", "The document is empty.");
    }
    if (opening.isHtml()) {
      return StopParsing.absent("html-page", "An HTML page is served in place of the document.");
    }
    if (opening.isCutOff()) {
      return StopParsing.invalid(
          "cut-off", 1, "The file ends before its root element: upload it whole.");
    }
    return StopParsing.absent(
        "unknown-format",
        expected == null
            ? "The document is in none of the formats that are read."
            : "The document is not in the format " + expected + ".");
  }
}
