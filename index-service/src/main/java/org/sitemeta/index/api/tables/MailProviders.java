package org.sitemeta.index.api.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Knows the domains at which anyone can have a mailbox, and which so say nothing of its owner. */
final class MailProviders {
  private static final Set<String> NAMES = load();

  private MailProviders() {}

  /** Takes a host, and its registrable domain. */
  static boolean contains(String host, String domain) {
    return NAMES.contains(host)
        || NAMES.contains(domain)
        || NAMES.contains(domain.substring(0, domain.indexOf('.')) + ".*");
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
