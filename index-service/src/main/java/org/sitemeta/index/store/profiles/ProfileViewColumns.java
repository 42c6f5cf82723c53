package org.sitemeta.index.store.profiles;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.profile.FlatFields;
import org.sitemeta.schemas.Profile;

/** The columns of the table {@code profile} that the view {@code profiles} shows. */
final class ProfileViewColumns {
  /** A column with its SQL type. Its value travels as text. */
  record Column(String name, String type, Function<Profile, @Nullable Object> value) {
    @Nullable String textOf(@Nullable Profile profile) {
      Object cell = profile == null ? null : value.apply(profile);
      if (cell == null) {
        return null;
      }
      String text = cell instanceof List<?> items ? arrayLiteral(items) : cell.toString();
      // PostgreSQL's text cannot hold NUL.
      return text.replace('\0', '\ufffd');
    }
  }

  private static final Map<String, String> NUMBER_TYPES =
      Map.of("latitude", "float8", "longitude", "float8", "place_count", "int4");

  static final List<Column> ALL = all();

  private ProfileViewColumns() {}

  private static List<Column> all() {
    List<Column> columns = new ArrayList<>();
    FlatFields.ALL.forEach(
        (name, value) ->
            columns.add(new Column(name, NUMBER_TYPES.getOrDefault(name, "text"), value)));
    columns.add(new Column("\"references\"", "text[]", Profile::getReferences));
    columns.add(new Column("url", "text", Profile::getUrl));
    columns.add(new Column("phones", "text[]", Profile::getPhones));
    columns.add(new Column("emails", "text[]", Profile::getEmails));
    return List.copyOf(columns);
  }

  private static String arrayLiteral(List<?> items) {
    var literal = new StringJoiner(",", "{", "}");
    for (Object item : items) {
      literal.add('"' + item.toString().replace("\\", "\\\\").replace("\"", "\\\"") + '"');
    }
    return literal.toString();
  }
}
