package org.sitemeta.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;

/** Writes a WARC file byte by byte, so that a test can put anything into it. */
final class Warc {
  private final ByteArrayOutputStream file = new ByteArrayOutputStream();
  private String date = "2030-01-01T00:00:00Z";

  /** Sets the time of the records that follow. */
  Warc at(String time) {
    date = time;
    return this;
  }

  Warc page(String url, String html) {
    return response(url, "200 OK\r\nContent-Type: text/html", html.getBytes(UTF_8));
  }

  Warc redirect(String url, String location) {
    return response(url, "301 Moved\r\nLocation: " + location, new byte[0]);
  }

  /** The head is the status and any headers. */
  Warc response(String url, String head, byte[] body) {
    var block = new ByteArrayOutputStream();
    block.writeBytes(("HTTP/1.1 " + head + "\r\n\r\n").getBytes(UTF_8));
    block.writeBytes(body);
    return record("response", url, "application/http; msgtype=response", block.toByteArray());
  }

  Warc record(String type, String url, String contentType, byte[] block) {
    String head =
        """
        WARC/1.0
        WARC-Type: %s
        WARC-Record-ID: <urn:uuid:%s>
        WARC-Date: %s
        WARC-Target-URI: %s
        Content-Type: %s
        Content-Length: %d

        """
            .formatted(type, UUID.randomUUID(), date, url, contentType, block.length);
    file.writeBytes(head.replace("\n", "\r\n").getBytes(UTF_8));
    file.writeBytes(block);
    file.writeBytes("\r\n\r\n".getBytes(UTF_8));
    return this;
  }

  byte[] bytes() {
    return file.toByteArray();
  }

  /** Returns the name of the file. */
  String save(Path path) throws IOException {
    return Files.write(path, path.toString().endsWith(".gz") ? gzip(bytes()) : bytes()).toString();
  }

  static byte[] gzip(byte[] bytes) {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }
}
