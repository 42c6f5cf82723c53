package org.sitemeta.index.domain;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.json.JsonMapper;

/** The stored form of a domain: its fields as JSON, less those that have their first value. */
public final class DomainJson {
  private static final ObjectMapper MAPPER =
      // The names of sources are keys, and a table of all the names ever read would only grow.
      JsonMapper.builder(
              JsonFactory.builder().disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES).build())
          .visibility(PropertyAccessor.GETTER, Visibility.NONE)
          .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
          .visibility(PropertyAccessor.FIELD, Visibility.ANY)
          .defaultPropertyInclusion(JsonInclude.Value.construct(Include.NON_NULL, Include.ALWAYS))
          // During a rolling upgrade a row may have a later release's fields.
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();
  private static final ObjectReader READER = MAPPER.readerFor(Domain.class);
  private static final ObjectWriter WRITER = MAPPER.writerFor(Domain.class);

  private DomainJson() {}

  public static Domain read(String name, String json) {
    try {
      Domain domain = READER.readValue(json);
      domain.name = name;
      return domain;
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("the stored state of " + name + " is damaged", e);
    }
  }

  public static String write(Domain domain) {
    try {
      return WRITER.writeValueAsString(domain);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("cannot write the state of " + domain.name, e);
    }
  }
}
