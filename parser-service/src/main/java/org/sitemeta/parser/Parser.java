package org.sitemeta.parser;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.parser.record.DocumentStart;
import org.sitemeta.parser.record.Format;
import org.sitemeta.parser.record.LinkTypes;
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
  private final List<Format> formats;
  private final LinkTypes linkTypes;

  public Parser(Options options) {
    this(options, FormatRegistry.FORMATS);
  }

  Parser(Options options, List<Format> formats) {
    this.options = options;
    this.formats = formats;
    options
        .formats()
        .requireAmong(formats.stream().flatMap(each -> each.settingNames().stream()).toList());
    linkTypes = new LinkTypes(formats);
  }

  public ParseResult parse(ParseInput input) {
    ParseContext context = new ParseContext(input, options, linkTypes);
    try {
      context.open();
      Format format = choose(context);
      context.format(format.name());
      format.read(context);
      return context.result();
    } catch (StopParsing stop) {
      return context.result(stop);
    } catch (OutOfMemoryError e) {
      // What the heap guard did not foresee. The services exit instead, and count the crash.
      return context.result(StopParsing.notEnoughMemory());
    } catch (RuntimeException | StackOverflowError e) {
      return context.result(StopParsing.fault(e));
    }
  }

  private Format choose(ParseContext context) {
    DocumentStart documentStart = context.start();
    String expected = context.input().wellKnownFormat();
    Format switchedOff = null;
    for (Format format : formats) {
      if ((expected == null || expected.equals(format.name()))
          && format.recognizes(documentStart, context.input())) {
        if (context.input().role().equals(Roles.DISCOVERED) && documentStart.isHtml()) {
          break;
        }
        if (format.isOn(options.formats())) {
          return format;
        }
        switchedOff = format;
      }
    }
    if (switchedOff != null) {
      context.format(switchedOff.name());
      throw StopParsing.ignored(
          "format-off", "The format " + switchedOff.name() + " is switched off.");
    }
    throw unrecognized(documentStart, expected);
  }

  private static StopParsing unrecognized(DocumentStart documentStart, @Nullable String expected) {
    if (documentStart.isEmpty()) {
      return StopParsing.absent("empty", "The document is empty.");
    }
    if (documentStart.isHtml()) {
      return StopParsing.absent("html-page", "An HTML page is served in place of the document.");
    }
    if (documentStart.isCutOff()) {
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
