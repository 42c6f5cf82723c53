package org.sitemeta.cli.search;

import java.util.ArrayList;
import java.util.List;
import org.sitemeta.cli.remote.RequestPath;
import picocli.CommandLine.Option;

/** The filters of {@code export --of profiles}, each repeatable. The server checks their values. */
final class ProfileFilterOptions {
  @Option(
      names = "--state",
      paramLabel = "STATE",
      description = "Only profiles in this state, such as ok or parked.")
  private List<String> state = new ArrayList<>();

  @Option(
      names = "--country",
      paramLabel = "CODE",
      description = "Only profiles or places in this country, such as DE.")
  private List<String> country = new ArrayList<>();

  @Option(
      names = "--category",
      paramLabel = "NAME",
      description = "Only this category: a name, a schema.org type or a NAICS code.")
  private List<String> category = new ArrayList<>();

  @Option(
      names = "--has",
      paramLabel = "FIELD",
      description = "Only profiles that have this field, such as phone.")
  private List<String> has = new ArrayList<>();

  @Option(
      names = "--reference",
      paramLabel = "TEXT",
      description = "Only profiles submitted with this reference.")
  private List<String> reference = new ArrayList<>();

  @Option(
      names = "--phone",
      paramLabel = "NUMBER",
      description = "Only profiles with this phone number.")
  private List<String> phone = new ArrayList<>();

  @Option(
      names = "--email",
      paramLabel = "ADDRESS",
      description = "Only profiles with this e-mail address.")
  private List<String> email = new ArrayList<>();

  RequestPath on(RequestPath route) {
    return route
        .with("state", state)
        .with("country", country)
        .with("category", category)
        .with("has", has)
        .with("reference", reference)
        .with("phone", phone)
        .with("email", email);
  }
}
