package org.sitemeta.index.domain;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.DomainStatus;
import org.sitemeta.schemas.TargetStatus;

/** Reads and writes the JSON columns of domains, targets and sources. */
public final class DomainJson {
  static final ObjectMapper MAPPER =
      // The names of sources are keys, and a table of all the names ever read would only grow.
      JsonMapper.builder(
              JsonFactory.builder().disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES).build())
          .visibility(PropertyAccessor.GETTER, Visibility.NONE)
          .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
          .visibility(PropertyAccessor.SETTER, Visibility.NONE)
          .visibility(PropertyAccessor.FIELD, Visibility.ANY)
          .defaultPropertyInclusion(JsonInclude.Value.construct(Include.NON_NULL, Include.ALWAYS))
          // During a rolling upgrade a row may have a later release's fields.
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  private static final TypeReference<Domain> DOMAIN = new TypeReference<>() {};
  private static final TypeReference<SubmittedTarget> TARGET = new TypeReference<>() {};
  private static final TypeReference<Source> SOURCE = new TypeReference<>() {};
  private static final TypeReference<SourceLinks> LINKS = new TypeReference<>() {};
  private static final TypeReference<List<ShownTarget>> SHOWN_TARGETS = new TypeReference<>() {};
  private static final TypeReference<Map<String, Source>> SOURCES_BY_KEY = new TypeReference<>() {};

  private record ShownTarget(String target, @Nullable String reference) {}

  private DomainJson() {}

  public static Domain readDomain(
      String name, String summary, RowLoader<SubmittedTarget> targets, SourceLoader sources) {
    Domain domain = read(DOMAIN, summary, name);
    domain.setName(name);
    domain.attach(targets, sources);
    return domain;
  }

  public static SubmittedTarget readTarget(String key, long position, String state) {
    SubmittedTarget target = read(TARGET, state, key);
    target.identify(key, position);
    return target;
  }

  public static Source readSource(String key, long position, String state, @Nullable String links) {
    Source source = read(SOURCE, state, key);
    source.identify(key, position);
    if (links != null) {
      source.setLinks(read(LINKS, links, key));
      source.setChanged(false);
    }
    return source;
  }

  /**
   * Reads a status without the rest of the domain's rows.
   *
   * @param targets an array of the first values of {@link #writeStatus}
   * @param sources an object of the first sources by their keys
   */
  public static DomainStatus readStatus(
      String name, String summary, String targets, String sources) {
    Domain domain = read(DOMAIN, summary, name);
    domain.setName(name);
    List<ShownTarget> shown = read(SHOWN_TARGETS, targets, name);
    Map<String, Source> byKey = read(SOURCES_BY_KEY, sources, name);
    byKey.forEach((key, source) -> source.identify(key, 0));
    return DomainStatusBuilder.of(
        domain,
        shown.stream().map(each -> new TargetStatus(each.target(), each.reference())).toList(),
        List.copyOf(byKey.values()));
  }

  public static String write(Domain domain) {
    return write(domain, domain.name());
  }

  public static String write(TargetOrSourceRow row) {
    return write(row, row.key());
  }

  /** Returns null for a source without links. */
  public static @Nullable String writeLinks(Source source) {
    return source.links().isEmpty() ? null : write(source.links(), source.key());
  }

  /** Writes what a status shows of a target. Returns null for one that is forgotten. */
  public static @Nullable String writeStatus(SubmittedTarget target) {
    TargetStatus status = target.status();
    return status == null
        ? null
        : write(new ShownTarget(status.getTarget(), status.getReference()), target.key());
  }

  private static <T> T read(TypeReference<T> type, String json, String name) {
    try {
      return MAPPER.readValue(json, type);
    } catch (JsonProcessingException e) {
      throw damaged(name, e);
    }
  }

  static IllegalStateException damaged(String name, JsonProcessingException cause) {
    return new IllegalStateException("the stored state of " + name + " is damaged", cause);
  }

  private static String write(Object value, String name) {
    try {
      return MAPPER.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("cannot write the state of " + name, e);
    }
  }
}
