package org.sitemeta.parser;

import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.parser.record.Format;
import org.sitemeta.parser.record.Input;
import org.sitemeta.parser.record.Opening;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.Reading;
import org.sitemeta.parser.record.Result;
import org.sitemeta.parser.record.Stop;

/**
 * Turns the bytes of one document into adjuncts, links and diagnostics. It does no I/O, loads only
 * what the document needs, and throws for no input. Thread-safe.
 */
public final class Parser {
  private final Options options;

  public Parser(Options options) {
    this.options = options;
  }

  public Result parse(Input input) {
    Reading reading = new Reading(input, options);
    try {
      reading.open();
      Format format = choose(reading);
      reading.format(format.name());
      format.read(reading);
      return reading.result();
    } catch (Stop stop) {
      return reading.result(stop);
    } catch (RuntimeException | StackOverflowError e) {
      return reading.result(Stop.fault(e));
    }
  }

  private Format choose(Reading reading) {
    Opening opening = reading.opening();
    String expected = reading.input().wellKnownFormat();
    Format switchedOff = null;
    for (Format format : Catalog.FORMATS) {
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
      throw Stop.ignored("format-off", "The format " + switchedOff.name() + " is switched off.");
    }
    throw unrecognized(opening, expected);
  }

  private static Stop unrecognized(Opening opening, @Nullable String expected) {
    if (opening.isEmpty()) {
      return Stop.absent("empty", "The document is empty.");
    }
    if (opening.isHtml()) {
      return Stop.absent("html-page", "An HTML page is served in place of the document.");
    }
    if (opening.isCutOff()) {
      return Stop.invalid("cut-off", 1, "The file ends before its root element: upload it whole.");
    }
    return Stop.absent(
        "unknown-format",
        expected == null
            ? "The document is in none of the formats that are read."
            : "The document is not in the format " + expected + ".");
  }
}
