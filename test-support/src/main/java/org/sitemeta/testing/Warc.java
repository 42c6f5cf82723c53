package org.sitemeta.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;

/** Writes a WARC file byte by byte, so that a test can put anything into it. */
public final class Warc {
  private final List<byte[]> records = new ArrayList<>();
  private String date = "2030-01-01T00:00:00Z";
  private String version = "1.0";
  private String headers = "";

  /** Sets the time of the records that follow. */
  public Warc at(String time) {
    date = time;
    return this;
  }

  /** Sets the WARC version of the records that follow. */
  public Warc version(String number) {
    version = number;
    return this;
  }

  /** Adds a WARC header to the next record. */
  public Warc with(String header) {
    headers += header + "\n";
    return this;
  }

  public Warc page(String url, String html) {
    return response(url, "200 OK\r\nContent-Type: text/html", html.getBytes(UTF_8));
  }

  public Warc redirect(String url, String location) {
    return response(url, "301 Moved\r\nLocation: " + location, new byte[0]);
  }

  /** The head is the status and any headers. */
  public Warc response(String url, String head, byte[] body) {
    byte[] block = join(List.of(("HTTP/1.1 " + head + "\r\n\r\n").getBytes(UTF_8), body));
    return record("response", url, "application/http; msgtype=response", block);
  }

  /** The profile is {@code identical-payload-digest} or {@code server-not-modified}. */
  public Warc revisit(String url, String profile) {
    with("WARC-Profile: http://netpreserve.org/warc/%s/revisit/%s".formatted(version, profile));
    return record("revisit", url, "application/http; msgtype=response", new byte[0]);
  }

  public Warc record(String type, String url, String contentType, byte[] block) {
    String head =
        """
        WARC/%s
        WARC-Type: %s
        WARC-Record-ID: <urn:uuid:%s>
        WARC-Date: %s
        WARC-Target-URI: %s
        %sContent-Type: %s
        Content-Length: %d

        """
            .formatted(
                version,
                type,
                new UUID(url.hashCode(), records.size()),
                date,
                url,
                headers,
                contentType,
                block.length);
    headers = "";
    records.add(
        join(
            List.of(
                head.replace("\n", "\r\n").getBytes(UTF_8), block, "\r\n\r\n".getBytes(UTF_8))));
    return this;
  }

  /** Returns a copy of the list of plain records, for a test to damage. */
  public List<byte[]> records() {
    return new ArrayList<>(records);
  }

  public byte[] bytes() {
    return join(records);
  }

  /** Returns the archive with a gzip member for each record, as crawlers write it. */
  public byte[] gzipped() {
    return join(records.stream().map(Warc::gzip).toList());
  }

  /** Writes the file, gzipped if its name ends so, and returns its name. */
  public String save(Path path) throws IOException {
    return Files.write(path, path.toString().endsWith(".gz") ? gzipped() : bytes()).toString();
  }

  public static byte[] join(List<byte[]> parts) {
    var whole = new ByteArrayOutputStream();
    parts.forEach(whole::writeBytes);
    return whole.toByteArray();
  }

  public static byte[] gzip(byte[] bytes) {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }
}
