package org.sitemeta.index.api.http;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Instant;
import org.apache.avro.generic.IndexedRecord;
import org.sitemeta.common.content.PlainJson;

/** Lets a route return Avro records and times, which are written as the command line does. */
final class PlainJsonModule {
  private PlainJsonModule() {}

  @Singleton
  static final class Records extends JsonSerializer<IndexedRecord> {
    @Override
    public void serialize(IndexedRecord value, JsonGenerator json, SerializerProvider provider)
        throws IOException {
      PlainJson.write(value, json);
    }
  }

  @Singleton
  static final class Times extends JsonSerializer<Instant> {
    @Override
    public void serialize(Instant value, JsonGenerator json, SerializerProvider provider)
        throws IOException {
      PlainJson.write(value, json);
    }
  }
}
