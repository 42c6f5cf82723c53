package org.sitemeta.index.api.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.api.places.FoundPlace;

/** A place as one row, with one plain value a cell. */
final class FlatPlace {
  private record Field(Column column, Function<FoundPlace, @Nullable Object> value) {}

  private static final String PHONE = "phone";

  private static final List<Field> FIELDS =
      List.of(
          text("site", FoundPlace::site),
          text("name", FoundPlace::name),
          text("street", FoundPlace::address),
          text("locality", FoundPlace::locality),
          text("region", FoundPlace::region),
          text("postal_code", FoundPlace::postalCode),
          text("country", FoundPlace::country),
          number("latitude", FoundPlace::latitude),
          number("longitude", FoundPlace::longitude),
          text(PHONE, FoundPlace::phone),
          text("opening_hours", FoundPlace::openingHours),
          text("timezone", FoundPlace::timezone),
          text("category", FlatPlace::category),
          text("site_name", FoundPlace::siteName),
          text("source_url", FoundPlace::sourceUrl),
          number("distance_km", FoundPlace::distanceKm),
          text("id", FoundPlace::id));

  static final List<String> COLUMNS = FIELDS.stream().map(each -> each.column.name()).toList();
  static final List<Column> TYPED_COLUMNS = FIELDS.stream().map(Field::column).toList();

  private FlatPlace() {}

  static List<@Nullable Object> values(FoundPlace place) {
    List<@Nullable Object> values = new ArrayList<>();
    FIELDS.forEach(field -> values.add(field.value.apply(place)));
    return values;
  }

  static List<Cell> cells(FoundPlace place) {
    return FIELDS.stream()
        .map(
            field ->
                field.column.name().equals(PHONE)
                    ? FlatProfile.phone(place.phone())
                    : Cell.of(field.value.apply(place)))
        .toList();
  }

  private static @Nullable String category(FoundPlace place) {
    return place.categories().stream()
        .map(category -> Objects.requireNonNullElse(category.getLabel(), category.getCode()))
        .findFirst()
        .orElse(null);
  }

  private static Field text(String name, Function<FoundPlace, @Nullable Object> value) {
    return new Field(Column.text(name), value);
  }

  private static Field number(String name, Function<FoundPlace, @Nullable Object> value) {
    return new Field(new Column(name, Schema.create(Schema.Type.DOUBLE)).nullable(name), value);
  }
}
