package org.sitemeta.index.api.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Knows the domains at which anyone can have a mailbox, and which so say nothing of its owner. */
final class MailProviders {
  private static final Set<String> NAMES = load();
  private static final Pattern COUNTRY_OR_COM = Pattern.compile(".*\\.(?:com|net|[a-z]{2})");
  private static final Set<String> ONLY_MAIL =
      Set.of("gmail", "googlemail", "hotmail", "outlook", "live", "ymail", "icloud", "protonmail");

  private MailProviders() {}

  /** Takes a host, and its registrable domain. */
  static boolean contains(String host, String domain) {
    return NAMES.contains(host)
        || NAMES.contains(domain)
        || (COUNTRY_OR_COM.matcher(domain).matches() && NAMES.contains(label(domain) + ".*"));
  }

  /** Tells whether a provider's name is only that of its mail service, and of no company. */
  static boolean isOnlyMail(String domain) {
    return ONLY_MAIL.contains(label(domain));
  }

  private static String label(String domain) {
    return domain.substring(0, domain.indexOf('.'));
  }

  private static Set<String> load() {
    try (InputStream in = MailProviders.class.getResourceAsStream("mail-providers.txt")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .flatMap(line -> Stream.of(line.split(" ", -1)))
          .collect(Collectors.toUnmodifiableSet());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
