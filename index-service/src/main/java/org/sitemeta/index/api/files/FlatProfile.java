package org.sitemeta.index.api.files;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.profile.FlatFields;
import org.sitemeta.schemas.Profile;

/** A profile as one row of a spreadsheet: the best value of each list, and the head office. */
public final class FlatProfile {
  private static final Pattern E164 = Pattern.compile("\\+[1-9][0-9]{5,14}");
  private static final Map<String, Function<Profile, Cell>> CELLS = cellsByColumn();

  public static final List<String> COLUMNS = List.copyOf(CELLS.keySet());

  private FlatProfile() {}

  /** Returns a cell for each of {@link #COLUMNS}. */
  public static List<Cell> cells(Profile profile) {
    return CELLS.values().stream().map(cell -> cell.apply(profile)).toList();
  }

  private static Map<String, Function<Profile, Cell>> cellsByColumn() {
    Map<String, Function<Profile, Cell>> cells = new LinkedHashMap<>();
    cells.put("site", profile -> Cell.of(profile.getSite()));
    FlatFields.ALL.forEach(
        (name, value) -> cells.put(name, profile -> Cell.of(value.apply(profile))));
    cells.put("phone", profile -> phone(profile.getPhones().stream().findFirst().orElse(null)));
    cells.put("references", profile -> Cell.of(String.join("; ", profile.getReferences())));
    cells.put("changed_at", profile -> Cell.of(profile.getChangedAt()));
    return Collections.unmodifiableMap(cells);
  }

  static Cell phone(@Nullable String number) {
    return number != null && E164.matcher(number).matches()
        ? new Cell.Verbatim(number)
        : Cell.of(number);
  }
}
