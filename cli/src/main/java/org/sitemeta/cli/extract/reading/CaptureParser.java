package org.sitemeta.cli.extract.reading;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.warc.Capture;
import org.sitemeta.parser.Parser;
import org.sitemeta.parser.record.FetchDetails;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.ParseResult;

/**
 * Parses a capture under its own headers, as the parser service does a fetched document.
 * Thread-safe. A large page has the heap to itself, and so has one that found no room beside
 * others.
 */
public final class CaptureParser {
  private final Parser parser;
  private final Terminal terminal;
  private final ReadWriteLock heap = new ReentrantReadWriteLock();
  private final AtomicBoolean failed = new AtomicBoolean();

  /** A page that the parser fails on is reported, and costs no other. */
  public CaptureParser(Options options, Terminal terminal) {
    parser = new Parser(options);
    this.terminal = terminal;
  }

  /**
   * Parses the page that a source has led to.
   *
   * @param asked the source's URL, which differs from the page's behind a redirect
   * @param domain whose source it is
   * @param page is asked for only when there is room for a body of {@code bytes}
   */
  public ParseResult parse(
      WebUrl asked, String domain, String role, int bytes, Supplier<Capture> page) {
    Supplier<ParseResult> parse = () -> parser.parse(input(asked, domain, role, page.get()));
    ParseResult result = bytes > Workers.LARGE_BODY ? null : holding(heap.readLock(), parse);
    if (result == null || !result.followsFromBody()) {
      result = holding(heap.writeLock(), parse);
    }
    if (result.fault() != null || !result.followsFromBody()) {
      failed.set(true);
    }
    if (result.fault() != null) {
      terminal.note("sitemeta: the parser failed on " + asked);
      terminal.trace(result.fault());
    } else if (!result.followsFromBody()) {
      terminal.note("sitemeta: the heap is too small for " + asked + ": raise -Xmx in JAVA_OPTS");
    }
    return result;
  }

  /** Tells whether any page was lost to a defect or to the size of the heap. */
  public boolean hasFailed() {
    return failed.get();
  }

  private static ParseInput input(WebUrl asked, String domain, String role, Capture page) {
    return new ParseInput(
        page.body(),
        asked.toString(),
        page.url().toString(),
        page.contentType(),
        domain,
        role,
        FetchDetails.ofArchive(page.robotsTag()));
  }

  private static ParseResult holding(Lock lock, Supplier<ParseResult> parse) {
    lock.lock();
    try {
      return parse.get();
    } finally {
      lock.unlock();
    }
  }
}
