package org.sitemeta.index.api.archives;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.sitemeta.common.identity.BadTargetException;
import org.sitemeta.common.identity.Target;
import org.sitemeta.common.messaging.ArchiveMessages;
import org.sitemeta.common.messaging.InvalidMessageException;
import org.sitemeta.index.profile.Sites;
import org.sitemeta.schemas.Archive;

/**
 * Reads the archives of a request: a URL a line, or JSON. The two options hold where an object does
 * not set its own.
 */
record ArchiveList(boolean refresh, boolean homePages) {
  /** The domains travel in each archive's message, which any topic must take. */
  private static final int MAX_DOMAIN_CHARACTERS = 900_000;

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Set<String> FIELDS = Set.of("url", "refresh", "homePages", "domains");

  /**
   * Returns at least one archive.
   *
   * @throws InvalidMessageException that names the first entry that is wrong
   */
  List<Archive> read(byte[] body) {
    String text = new String(body, UTF_8).replaceFirst("^\ufeff", "");
    List<Archive> archives =
        text.stripLeading().matches("(?s)[\\[{].*") ? fromJson(text) : fromLines(text);
    if (archives.isEmpty()) {
      throw wrong("The body names no archive. Send a URL a line, or JSON.");
    }
    return archives;
  }

  private List<Archive> fromLines(String text) {
    List<Archive> archives = new ArrayList<>();
    int number = 0;
    for (String line : text.lines().map(String::strip).toList()) {
      number++;
      if (!line.isEmpty() && !line.startsWith("#")) {
        archives.add(checked("Line " + number, () -> at(line)));
      }
    }
    return archives;
  }

  private List<Archive> fromJson(String text) {
    List<Archive> archives = new ArrayList<>();
    try (JsonParser parser = JSON.createParser(text)) {
      while (parser.nextToken() != null) {
        JsonNode value = JSON.readTree(parser);
        for (JsonNode entry : value.isArray() ? value : List.of(value)) {
          archives.add(checked("Archive " + (archives.size() + 1), () -> of(entry)));
        }
      }
    } catch (JsonProcessingException e) {
      throw wrong("The body is not JSON: " + e.getOriginalMessage());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return archives;
  }

  private Archive at(String url) {
    return new Archive(ArchiveMessages.urlOf(url).toString(), refresh, homePages, List.of());
  }

  private Archive of(JsonNode entry) {
    if (!entry.isObject()) {
      return at(entry.asText());
    }
    for (var field : entry.properties()) {
      if (!FIELDS.contains(field.getKey())) {
        throw wrong("the fields are url, refresh, homePages and domains, not " + field.getKey());
      }
    }
    Archive archive = at(entry.path("url").asText());
    archive.setRefresh(flag(entry, "refresh", refresh));
    archive.setHomePages(flag(entry, "homePages", homePages));
    archive.setDomains(domains(entry.path("domains")));
    return archive;
  }

  private static boolean flag(JsonNode entry, String name, boolean otherwise) {
    JsonNode value = entry.path(name);
    if (!value.isMissingNode() && !value.isBoolean()) {
      throw wrong(name + " is true or false");
    }
    return value.asBoolean(otherwise);
  }

  private static List<String> domains(JsonNode list) {
    if (!list.isMissingNode() && !list.isArray()) {
      throw wrong("domains is an array");
    }
    List<String> domains = new ArrayList<>();
    list.forEach(each -> domains.add(Sites.of(Target.parse(each.asText()).url().host())));
    if (domains.stream().mapToLong(each -> each.length() + 2).sum() > MAX_DOMAIN_CHARACTERS) {
      throw wrong("its domains have more than " + MAX_DOMAIN_CHARACTERS + " characters");
    }
    return domains;
  }

  private static Archive checked(String place, Supplier<Archive> entry) {
    try {
      return entry.get();
    } catch (InvalidMessageException | BadTargetException e) {
      throw wrong(place + ": " + e.getMessage() + ". Nothing was queued.");
    }
  }

  private static InvalidMessageException wrong(String why) {
    return new InvalidMessageException(why, null);
  }
}
