import com.digitalpebble.stormcrawler.Metadata;
import com.digitalpebble.stormcrawler.bolt.FetcherBolt;
import com.digitalpebble.stormcrawler.util.ConfUtils;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.*;
import java.lang.reflect.Proxy;
import java.net.*;
import java.nio.charset.StandardCharsets;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.sql.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import javax.net.ssl.SSLSocketFactory;
import javax.xml.stream.*;
import org.apache.storm.Config;
import org.apache.storm.LocalCluster;
import org.apache.storm.spout.SpoutOutputCollector;
import org.apache.storm.task.TopologyContext;
import org.apache.storm.topology.*;
import org.apache.storm.topology.base.*;
import org.apache.storm.tuple.*;
import org.apache.storm.utils.Utils;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/**
 * The workload on the JVM: under StormCrawler, or bare, with nothing but sockets, parsers and one
 * table. With -Dca=FILE it reads real_web.py over HTTPS, one page and one row a site.
 */
public class Baseline {
  static final String CA = System.getProperty("ca");
  static final boolean REAL = CA != null;
  static final String[] PATHS = (REAL ? "/" : "/smbmeta.xml /site.idx /").split(" ");
  static final int PARSERS = REAL ? 2 : 1;
  static final Pattern CONTACT_LINK =
      Pattern.compile(
          "tel:|mailto:|https?://(www\\.)?(facebook|instagram|linkedin|twitter|youtube)\\.com/");
  static final Pattern PHONE = Pattern.compile("\\d{3}[) .-]{1,2}\\d{3}[ .-]\\d{4}");
  static final XMLInputFactory XML = new com.ctc.wstx.stax.WstxInputFactory();
  static final ObjectMapper JSON = new ObjectMapper();
  static final BlockingQueue<String> ROWS = new LinkedBlockingQueue<>();
  static final AtomicInteger PARSED = new AtomicInteger();
  static final int THREADS = Integer.getInteger("threads", 100);
  static int port, sites;
  static volatile long began;

  public static void main(String[] args) throws Exception {
    port = Integer.parseInt(args[1]);
    sites = Integer.parseInt(args[2]);
    resolveAllToLoopback();
    if (REAL) trustOnlyTheWebsAuthority();
    try (Connection db = DriverManager.getConnection(args[3])) {
      db.createStatement()
          .execute(
              """
          DROP TABLE IF EXISTS jvm_baseline;
          CREATE TABLE jvm_baseline (id text PRIMARY KEY, doc jsonb NOT NULL,
            words tsvector GENERATED ALWAYS AS (to_tsvector('simple',
              coalesce(doc->>'title', '') || ' ' || coalesce(doc->>'description', ''))) STORED);
          CREATE INDEX ON jvm_baseline USING gin (words)""");
      switch (args[0]) {
        case "stormcrawler" -> storm();
        case "bare" -> bare();
        default -> throw new IllegalArgumentException("stormcrawler or bare, not " + args[0]);
      }
      store(db);
      double seconds = (System.nanoTime() - began) / 1e9;
      ResultSet count = db.createStatement().executeQuery("SELECT count(*) FROM jvm_baseline");
      count.next();
      if (count.getInt(1) != (REAL ? 1 : 4) * sites)
        throw new IllegalStateException(count.getInt(1) + " rows");
      System.out.printf(
          Locale.ROOT,
          "{\"sites\": %d, \"seconds\": %.2f, \"sites_per_second\": %.1f, \"rows\": %d}%n",
          sites,
          seconds,
          sites / seconds,
          count.getInt(1));
      Runtime.getRuntime().halt(0);
    } catch (Exception failure) {
      failure.printStackTrace();
      Runtime.getRuntime().halt(1);
    }
  }

  /**
   * JDK 17 has no resolver interface, and its hosts-file option reads the whole file at each
   * look-up.
   */
  static void resolveAllToLoopback() throws Exception {
    InetAddress[] loopback = {InetAddress.getByAddress(new byte[] {127, 0, 0, 1})};
    var field = InetAddress.class.getDeclaredField("nameService");
    field.setAccessible(true);
    field.set(
        null,
        Proxy.newProxyInstance(
            null,
            new Class<?>[] {field.getType()},
            (self, method, arguments) ->
                method.getName().equals("getHostByAddr") ? "localhost" : loopback.clone()));
  }

  static void trustOnlyTheWebsAuthority() throws Exception {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    try (InputStream in = new FileInputStream(CA);
        OutputStream out = new FileOutputStream(CA + ".jks")) {
      store.setCertificateEntry(
          "web", CertificateFactory.getInstance("X.509").generateCertificate(in));
      store.store(out, "public".toCharArray());
    }
    System.setProperty("javax.net.ssl.trustStore", CA + ".jks");
  }

  static void store(Connection db) throws Exception {
    PreparedStatement upsert =
        db.prepareStatement(
            """
        INSERT INTO jvm_baseline (id, doc) SELECT doc->>'id', doc FROM jsonb_array_elements(?::jsonb) doc
        ON CONFLICT (id) DO UPDATE SET doc = excluded.doc WHERE jvm_baseline.doc IS DISTINCT FROM excluded.doc""");
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(8) * Math.max(1, sites / 10_000);
    for (boolean last = false; !last || !ROWS.isEmpty(); ) {
      if (System.nanoTime() > deadline) throw new TimeoutException(PARSED + " documents parsed");
      last = PARSED.get() >= PATHS.length * sites;
      if (!last && ROWS.size() < 500) {
        Thread.sleep(5);
        continue;
      }
      List<String> batch = new ArrayList<>();
      ROWS.drainTo(batch, 500);
      upsert.setString(1, "[" + String.join(",", batch) + "]");
      upsert.execute();
    }
  }

  static void parse(String url, byte[] body) throws Exception {
    Map<String, List<String>> found = new LinkedHashMap<>();
    if (REAL) {
      company(url, Jsoup.parse(new String(body, StandardCharsets.UTF_8).replace("\0", ""), url));
    } else if (url.endsWith(".xml")) {
      XMLStreamReader xml = XML.createXMLStreamReader(new ByteArrayInputStream(body));
      for (String name = ""; xml.hasNext(); ) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT) {
          name = xml.getLocalName();
          for (int i = 0; i < xml.getAttributeCount(); i++)
            add(found, name + "@" + xml.getAttributeLocalName(i), xml.getAttributeValue(i));
        } else if (xml.isCharacters() && !xml.isWhiteSpace()) add(found, name, xml.getText());
      }
      row("business", url, found.get("name").get(0), found.get("description").get(0), found);
    } else if (url.endsWith(".idx")) {
      for (String line :
          new String(body, StandardCharsets.UTF_8).replace("\n    ", " ").split("\n")) {
        String[] field = line.split(": ", 2);
        add(found, field[0], field[1]);
      }
      for (String entry : found.remove("Index")) {
        String[] page = entry.split(" ", 2);
        row("page", URI.create(url).resolve(page[0]).toString(), page[1], "", Map.of());
      }
      row("site", url, found.get("Organization").get(0), found.get("Description").get(0), found);
    } else {
      for (var link :
          Jsoup.parse(new String(body, StandardCharsets.UTF_8), url)
              .select("link[rel=alternate], script[type=application/ld+json]"))
        row("link", link.absUrl("href"), "", link.data(), Map.of());
    }
    PARSED.incrementAndGet();
  }

  /** Takes JSON-LD as text, meta elements, logos, contact links and what looks like a phone. */
  static void company(String url, Document page) throws IOException {
    Map<String, List<String>> found = new LinkedHashMap<>();
    for (var each :
        page.select("script[type=application/ld+json], meta[content], a[href], img[src*=logo]")) {
      String tag = each.normalName();
      if (tag.equals("script")) add(found, "json-ld", each.data());
      else if (tag.equals("img")) add(found, "logo", each.absUrl("src"));
      else if (tag.equals("meta"))
        add(found, each.attr("name") + each.attr("property"), each.attr("content"));
      else if (CONTACT_LINK.matcher(each.attr("href")).lookingAt())
        add(found, "contact", each.attr("href"));
    }
    PHONE.matcher(page.text()).results().forEach(phone -> add(found, "phone", phone.group()));
    row("company", url, page.title(), found.getOrDefault("description", List.of("")).get(0), found);
  }

  static void add(Map<String, List<String>> found, String name, String value) {
    found.computeIfAbsent(name, n -> new ArrayList<>()).add(value);
  }

  static void row(String kind, String url, String title, String description, Object data)
      throws IOException {
    ROWS.add(
        JSON.writeValueAsString(
            Map.of(
                "id",
                kind + " " + url,
                "kind",
                kind,
                "url",
                url,
                "title",
                title,
                "description",
                description,
                "data",
                data)));
  }

  static void bare() {
    began = System.nanoTime();
    AtomicInteger next = new AtomicInteger();
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    ExecutorService parser = Executors.newFixedThreadPool(PARSERS);
    for (int t = 0; t < THREADS; t++)
      pool.submit(
          () -> {
            for (int n; (n = next.getAndIncrement()) < sites; ) {
              String host = "site" + n + ".test";
              try (Socket socket = connect(host)) {
                InputStream in = new BufferedInputStream(socket.getInputStream());
                get(socket, in, host, "/robots.txt");
                for (String path : PATHS) {
                  byte[] body = get(socket, in, host, path);
                  parser.submit(
                      () -> {
                        parse("http://" + host + path, REAL ? gunzip(body) : body);
                        return null;
                      });
                }
              }
            }
            return null;
          });
  }

  static Socket connect(String host) throws IOException {
    return REAL
        ? SSLSocketFactory.getDefault().createSocket(host, port)
        : new Socket("127.0.0.1", port);
  }

  static byte[] gunzip(byte[] body) throws IOException {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(body))) {
      return in.readAllBytes();
    }
  }

  static byte[] get(Socket socket, InputStream in, String host, String path) throws IOException {
    socket
        .getOutputStream()
        .write(("GET " + path + " HTTP/1.1\r\nHost: " + host + "\r\n\r\n").getBytes());
    StringBuilder head = new StringBuilder();
    for (int tail = 0, c; tail != 0x0d0a0d0a; tail = tail << 8 | c) {
      if ((c = in.read()) < 0) throw new EOFException(host + path);
      head.append((char) c);
    }
    int at = head.indexOf("Content-Length: ") + "Content-Length: ".length();
    return in.readNBytes(Integer.parseInt(head.substring(at, head.indexOf("\r", at))));
  }

  static void storm() throws Exception {
    Config config = new Config();
    config.putAll(
        ConfUtils.extractConfigElement(Utils.findAndReadConfigFile("crawler-default.yaml", true)));
    config.put("fetcher.server.delay", 0.0);
    config.put("fetcher.threads.number", THREADS);
    config.put("http.trust.everything", false);
    config.put(
        "http.protocol.implementation",
        "com.digitalpebble.stormcrawler.protocol."
            + System.getProperty("client", "okhttp")
            + ".HttpProtocol");
    config.put(
        "okhttp.protocol.connection.pool",
        Map.of("max.idle.connections", THREADS, "connection.keep.alive", 5));
    config.put(
        Config.TOPOLOGY_BOLT_WAIT_PROGRESSIVE_LEVEL2_COUNT,
        0); // idle bolts sleep instead of spinning
    config.setMaxSpoutPending(THREADS * 4);
    config.setMessageTimeoutSecs(300);
    TopologyBuilder topology = new TopologyBuilder();
    topology.setSpout("urls", new Urls());
    topology.setBolt("fetch", new FetcherBolt()).localOrShuffleGrouping("urls");
    topology.setBolt("parse", new Parse(), PARSERS).localOrShuffleGrouping("fetch");
    new LocalCluster().submitTopology("harvest", config, topology.createTopology());
  }

  public static class Urls extends BaseRichSpout {
    private transient SpoutOutputCollector out;
    private int next;

    public void open(
        Map<String, Object> config, TopologyContext context, SpoutOutputCollector out) {
      this.out = out;
    }

    public void nextTuple() {
      if (next == 0) began = System.nanoTime();
      if (next == PATHS.length * sites) return;
      String site = (REAL ? "https://site" : "http://site") + next / PATHS.length + ".test:" + port;
      String url = site + PATHS[next++ % PATHS.length];
      out.emit(new Values(url, new Metadata()), url);
    }

    public void declareOutputFields(OutputFieldsDeclarer declarer) {
      declarer.declare(new Fields("url", "metadata"));
    }
  }

  public static class Parse extends BaseBasicBolt {
    public void execute(Tuple page, BasicOutputCollector out) {
      try {
        parse(page.getStringByField("url"), page.getBinaryByField("content"));
      } catch (Exception failure) {
        throw new IllegalStateException(failure);
      }
    }

    public void declareOutputFields(OutputFieldsDeclarer declarer) {}
  }
}
