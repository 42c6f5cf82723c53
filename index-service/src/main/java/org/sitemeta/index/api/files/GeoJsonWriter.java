package org.sitemeta.index.api.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.PlainJson;
import org.sitemeta.index.api.places.FoundPlace;

/**
 * Writes places as a FeatureCollection of RFC 7946, a feature a line. The properties are flat,
 * which is what GIS programs can show. A place without a position has a null geometry.
 */
final class GeoJsonWriter implements RecordWriter<FoundPlace> {
  private final OutputStream out;
  private String separator = "\n";

  GeoJsonWriter(OutputStream out) throws IOException {
    this.out = out;
    print("{\"type\":\"FeatureCollection\",\"features\":[");
  }

  @Override
  public void write(FoundPlace place) throws IOException {
    Map<String, @Nullable Object> properties = new LinkedHashMap<>();
    List<@Nullable Object> values = FlatPlace.values(place);
    for (int i = 0; i < values.size(); i++) {
      properties.put(FlatPlace.COLUMNS.get(i), values.get(i));
    }
    String geometry =
        place.latitude() == null || place.longitude() == null
            ? "null"
            : "{\"type\":\"Point\",\"coordinates\":[%s,%s]}"
                .formatted(place.longitude(), place.latitude());
    print(
        "%s{\"type\":\"Feature\",\"id\":%s,\"geometry\":%s,\"properties\":%s}"
            .formatted(separator, PlainJson.of(place.id()), geometry, PlainJson.of(properties)));
    separator = ",\n";
  }

  @Override
  public void finish() throws IOException {
    print("\n]}\n");
  }

  private void print(String text) throws IOException {
    out.write(text.getBytes(UTF_8));
  }
}
