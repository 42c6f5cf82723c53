package org.sitemeta.parser.benchmark;

import com.ctc.wstx.stax.WstxInputFactory;
import com.rometools.rome.io.FeedException;
import com.rometools.rome.io.SyndFeedInput;
import com.rometools.rome.io.XmlReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jsoup.Jsoup;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.parser.Parser;
import org.sitemeta.parser.properties.Readings;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.Outcome;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.testing.Outside;
import org.sitemeta.testing.Specimen;

/** One pass over a workload, by the whole parser and by the library that it is measured against. */
@State(Scope.Thread)
public class Throughput {
  static final String FEEDS = "feeds";
  static final String PAGES = "extruct";

  private static final String URL = "http://sample.test/";
  private static final int ITEMS = 200;

  /** A specimen's name, or a folder of samples. */
  @Param("XFML")
  public String workload;

  private final Parser parser = new Parser(Options.DEFAULT);
  private final WstxInputFactory woodstox = new WstxInputFactory();
  private List<ParseInput> inputs;

  @Setup
  public void load() throws IOException {
    inputs = inputs(workload);
    for (ParseInput input : inputs) {
      ParseResult result = parser.parse(input);
      if (result.outcome() == Outcome.INVALID
          || (!workload.equals(PAGES) && result.entries().isEmpty())) {
        throw new IllegalStateException(workload + " is not read: " + result.message());
      }
    }
  }

  @Benchmark
  public void sitemeta(Blackhole sink) {
    for (ParseInput input : inputs) {
      sink.consume(parser.parse(input));
    }
  }

  @Benchmark
  public void yardstick(Blackhole sink) throws IOException, FeedException, XMLStreamException {
    for (ParseInput input : inputs) {
      ByteArrayInputStream bytes = new ByteArrayInputStream(input.bytes());
      switch (workload) {
        case PAGES -> sink.consume(Jsoup.parse(bytes, null, URL));
        case FEEDS -> {
          SyndFeedInput rome = new SyndFeedInput();
          rome.setAllowDoctypes(true);
          sink.consume(rome.build(new XmlReader(bytes)));
        }
        default -> {
          XMLStreamReader scan = woodstox.createXMLStreamReader(bytes);
          while (scan.hasNext()) {
            sink.consume(scan.next());
          }
          scan.close();
        }
      }
    }
  }

  static List<ParseInput> inputs(String workload) throws IOException {
    if (workload.equals(FEEDS) || workload.equals(PAGES)) {
      return samples(workload);
    }
    Specimen specimen = Specimen.valueOf(workload);
    // An SMBmeta file is one business, and its items are that one's locations.
    byte[] bytes = specimen.withItems(specimen == Specimen.SMBMETA ? 3 : ITEMS);
    return List.of(Readings.input(specimen, bytes, specimen.mediaType()));
  }

  /** Leaves out JSON: Rome reads no JSON Feed, and beside the pages it is the expected result. */
  private static List<ParseInput> samples(String folder) throws IOException {
    boolean pages = folder.equals(PAGES);
    List<ParseInput> inputs = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Outside.shared("samples/" + folder))) {
      for (Path file : files.sorted().toList()) {
        if (file.toString().matches(pages ? ".*\\.html" : ".*\\.(rss|rdf|atom)")) {
          String type = pages ? "text/html" : null;
          String role = pages ? Roles.HOME : Roles.DISCOVERED;
          inputs.add(new ParseInput(Files.readAllBytes(file), URL, URL, type, "sample.test", role));
        }
      }
    }
    return inputs;
  }
}
