package org.sitemeta.index.terms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.schemas.Category;

class CategoriesTest {
  @ParameterizedTest
  @CsvSource({
    "naics, 722, Food Services and Drinking Places",
    "naics, 722511, Full-Service Restaurants",
    "naics, 45, Retail Trade",
    "naics, 459210, Book store",
    "naics, 111119, Soybean Farming",
    "naics, 99,",
    "type, BarOrPub, Bar",
    "keyword, 722,"
  })
  void aCodeHasAName(String scheme, String code, @Nullable String name) {
    assertThat(Categories.name(scheme, code)).isEqualTo(name);
  }

  @ParameterizedTest
  @CsvSource({
    "dentists, 621210, Dentist",
    "Hotels, 721110, Hotel",
    "lawyers, 541110, Attorney",
    "pharmacies, 456110, Pharmacy",
    "hairdressers, 812111, HairSalon",
    "cafés, 722515, CafeOrCoffeeShop",
    "hardware stores, 444140, HardwareStore",
    "shops, 459999, ToyStore",
    "naics 62, 622110, Physician",
    "Plumber, 238220, Plumber"
  })
  void oneNameFindsTheCodeAndTheTypeAndNoOtherTrade(String name, String code, String type) {
    assertThat(finds(name, "naics", code)).isTrue();
    assertThat(finds(name, "schema.org", type)).isTrue();
    assertThat(finds(name, "naics", "722511")).isFalse();
    assertThat(finds(name, "schema.org", "Restaurant")).isFalse();
  }

  @Test
  void everyTypeIsFoundByEachOfItsNamesAndCodes() {
    for (List<String> row : BundledTable.rows("business-types.txt")) {
      for (String name : String.join(", ", row.get(0), row.get(2), row.get(3)).split(", ", 0)) {
        assertThat(name.isEmpty() || finds(name, "schema.org", row.get(0))).as(name).isTrue();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "44, BikeStore, true",
    "621111, PhysiciansOffice, true",
    "721, VacationRental, true",
    "722, FoodEstablishment, true",
    "7223, Restaurant, false",
    "441, AutoWash, false",
    "441, MotorcycleRepair, false",
    "44, WholesaleStore, false"
  })
  void aCodeFindsTheSubtypesThatHaveNoCodesOfTheirOwn(String code, String type, boolean found) {
    assertThat(finds(code, "schema.org", type)).isEqualTo(found);
  }

  private static boolean finds(String query, String scheme, String code) {
    return !Collections.disjoint(
        Categories.termsOf(query), Categories.storedTerms(new Category(scheme, code, null)));
  }
}
