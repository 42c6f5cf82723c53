package org.sitemeta.schemas;

import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.NetworkException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * One topic's values for a Kafka client: a serializer, a deserializer and a Streams serde in one.
 * Null stays null, which is a removal.
 *
 * <p>The bundled ids are used unless the client's properties have {@code schema.registry.url}. With
 * it go {@code basic.auth.user.info} or {@code bearer.auth.token}, and {@code
 * schema.registry.ssl.truststore.certificates}. A registry that is away shows as a retriable {@link
 * NetworkException}, and bad bytes as a {@link MalformedMessageException}.
 */
public abstract sealed class ValueSerde<T extends SpecificRecordBase>
    implements Serde<T>, Serializer<T>, Deserializer<T>
    permits AdjunctSerde, DeadLetterSerde, ProfileSerde, StatusSerde, SubmissionSerde {
  private final Function<SchemaIds, Codec<T>> newCodec;
  private final Map<String, Codec<T>> codecs = new ConcurrentHashMap<>();
  private volatile @Nullable RegistryAccess registry;

  ValueSerde(Function<SchemaIds, Codec<T>> newCodec) {
    this.newCodec = newCodec;
  }

  @Override
  public void configure(Map<String, ?> properties, boolean isKey) {
    RegistryAccess access = null;
    if (properties.get("schema.registry.url") != null) {
      access = read(properties, "schema.registry.url", RegistryAccess::at);
      access = add(access, properties, "basic.auth.user.info", RegistryAccess::withUserInfo);
      access = add(access, properties, "bearer.auth.token", RegistryAccess::withToken);
      String roots = "schema.registry.ssl.truststore.certificates";
      access = add(access, properties, roots, RegistryAccess::trusting);
    }
    registry = access;
    codecs.clear();
  }

  @Override
  public byte @Nullable [] serialize(String topic, @Nullable T value) {
    return value == null ? null : withCodec(topic, codec -> codec.encode(value));
  }

  @Override
  public @Nullable T deserialize(String topic, byte @Nullable [] bytes) {
    return bytes == null ? null : withCodec(topic, codec -> codec.decode(bytes));
  }

  @Override
  public Serializer<T> serializer() {
    return this;
  }

  @Override
  public Deserializer<T> deserializer() {
    return this;
  }

  @Override
  public void close() {}

  private <R> R withCodec(String topic, Function<Codec<T>, R> work) {
    try {
      return work.apply(codecs.computeIfAbsent(String.valueOf(topic), this::codec));
    } catch (UncheckedIOException e) {
      throw new NetworkException(e.getMessage(), e);
    }
  }

  private Codec<T> codec(String topic) {
    RegistryAccess access = registry;
    return newCodec.apply(
        access == null ? BundledSchemas.INSTANCE : new RegistryClient(access, kind -> topic));
  }

  private static RegistryAccess add(
      RegistryAccess access,
      Map<String, ?> properties,
      String name,
      BiFunction<RegistryAccess, String, RegistryAccess> with) {
    return properties.get(name) == null
        ? access
        : read(properties, name, value -> with.apply(access, value));
  }

  private static RegistryAccess read(
      Map<String, ?> properties, String name, Function<String, RegistryAccess> reader) {
    try {
      return reader.apply(String.valueOf(properties.get(name)));
    } catch (IllegalArgumentException e) {
      throw new ConfigException(name + ": " + e.getMessage());
    }
  }
}
