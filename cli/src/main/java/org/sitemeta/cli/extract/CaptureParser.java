package org.sitemeta.cli.extract;

import java.util.function.BiConsumer;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.warc.Capture;
import org.sitemeta.parser.Parser;
import org.sitemeta.parser.record.FetchDetails;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.ParseResult;

/** Parses a capture under its own headers, as the parser service does a fetched document. */
final class CaptureParser {
  private final Parser parser;
  private final BiConsumer<WebUrl, Throwable> faults;

  /** A defect of the parser costs one page, and is reported to {@code faults}. */
  CaptureParser(Options options, BiConsumer<WebUrl, Throwable> faults) {
    parser = new Parser(options);
    this.faults = faults;
  }

  /**
   * Parses the page that a source has led to.
   *
   * @param asked the source's URL, which differs from the page's behind a redirect
   * @param domain whose source it is
   */
  ParseResult parse(WebUrl asked, String domain, String role, Capture page, byte[] body) {
    ParseResult result =
        parser.parse(
            new ParseInput(
                body,
                asked.toString(),
                page.url().toString(),
                page.contentType(),
                domain,
                role,
                FetchDetails.ofArchive(page.robotsTag())));
    if (result.fault() != null) {
      faults.accept(page.url(), result.fault());
    }
    return result;
  }
}
