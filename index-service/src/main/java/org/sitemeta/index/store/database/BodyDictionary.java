package org.sitemeta.index.store.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;

/**
 * The Zstandard dictionary of stored bodies: the vocabulary terms that most of them hold, as Avro
 * writes strings. Stored rows refer to its bytes, so it must never change.
 */
final class BodyDictionary {
  private BodyDictionary() {}

  static byte[] bytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Encoder avro = EncoderFactory.get().directBinaryEncoder(bytes, null);
    try (InputStream terms =
        Objects.requireNonNull(BodyDictionary.class.getResourceAsStream("body-dictionary.txt"))) {
      for (String term : new String(terms.readAllBytes(), UTF_8).lines().toList()) {
        avro.writeString(term);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("The bundled dictionary is unreadable", e);
    }
    return bytes.toByteArray();
  }
}
