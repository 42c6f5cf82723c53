package org.sitemeta.cli.extract;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.archives.Archive;
import org.sitemeta.cli.extract.BatchEncoder.Batch;
import org.sitemeta.cli.extract.reading.ArchiveRun;
import org.sitemeta.cli.extract.reading.CaptureParser;
import org.sitemeta.cli.extract.reading.Converter;
import org.sitemeta.cli.output.Output;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.warc.Capture;
import org.sitemeta.common.warc.WarcEntry;
import org.sitemeta.index.api.files.FileFormat;
import org.sitemeta.index.api.files.RecordFiles;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Adjunct;

/** Writes the records of each page under the page's own URL, in the order of the archives. */
final class RecordExtraction implements Converter<RecordExtraction.PageRecords> {
  /** How much more heap an adjunct takes than its Avro encoding. */
  private static final int HEAP_FACTOR = 4;

  /** The records of one page, or none because it did not fit in the heap. */
  record PageRecords(Batch<Adjunct> batch, boolean outOfMemory) {}

  private final ArchiveRun run;
  private final CaptureParser parser;
  private final RecordFilter filter;
  private final FileFormat format;
  private final BatchEncoder<Adjunct> encoder;

  RecordExtraction(ArchiveRun run, CaptureParser parser, RecordFilter filter, FileFormat format) {
    this.run = run;
    this.parser = parser;
    this.filter = filter;
    this.format = format;
    encoder = new BatchEncoder<>(format, RecordFiles::adjuncts);
  }

  /** Writes one file, and returns the number of its records. */
  long write(List<Archive> archives, Output output) {
    encoder.write(
        output, sink -> run.readInOrder(archives, this, page -> sink.accept(page.batch())));
    return encoder.written();
  }

  /** Writes a file for each archive that has none yet, and returns the number of new records. */
  long write(List<Archive> archives, OutputFolder folder) {
    List<Archive> left = folder.left(archives, format.extension());
    run.forEach(left.size(), number -> write(left.get(number), folder));
    return encoder.written();
  }

  private void write(Archive archive, OutputFolder folder) {
    try (Output output = folder.open(archive, format)) {
      AtomicBoolean whole = new AtomicBoolean();
      AtomicBoolean outOfMemory = new AtomicBoolean();
      encoder.write(
          output,
          sink -> {
            Consumer<PageRecords> pages =
                page -> {
                  outOfMemory.compareAndSet(false, page.outOfMemory());
                  sink.accept(page.batch());
                };
            whole.set(run.read(archive, this, pages));
          });
      if (whole.get()) {
        folder.keep(output, archive, format.extension(), !outOfMemory.get());
      }
    }
  }

  @Override
  public PageRecords convert(WarcEntry entry) {
    ParseResult result = entry instanceof Capture capture ? parse(capture) : null;
    List<ParseResult.Entry> kept =
        result == null
            ? List.of()
            : result.entries().stream().filter(each -> filter.keeps(each.adjunct())).toList();
    Batch<Adjunct> batch =
        encoder.batch(
            kept.stream().map(ParseResult.Entry::adjunct).toList(),
            HEAP_FACTOR * kept.stream().mapToLong(ParseResult.Entry::size).sum());
    return new PageRecords(batch, result != null && !result.followsFromBody());
  }

  @Override
  public long bytes(PageRecords page) {
    return page.batch().heapBytes();
  }

  private @Nullable ParseResult parse(Capture page) {
    String domain = Domains.find(page.url().host());
    if (domain == null || page.body().length == 0 || filter.rulesOut(page.body())) {
      return null;
    }
    String role = Roles.ofPath(page.url().resource());
    return parser.parse(page.url(), domain, role, page.body().length, () -> page);
  }
}
