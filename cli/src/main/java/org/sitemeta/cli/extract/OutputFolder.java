package org.sitemeta.cli.extract;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sitemeta.cli.archives.Archive;
import org.sitemeta.cli.archives.KeyHash;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.output.Output;
import org.sitemeta.cli.output.WholeFile;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.index.api.files.FileFormat;

/**
 * A folder with a file for each archive. A file has its name only when it is whole, so an archive
 * whose file is there is done, unless that is marked as incomplete. Several processes may fill one
 * folder from different archives.
 */
final class OutputFolder {
  private static final String FILTERS_FILE = ".filters";
  private static final Pattern ARCHIVES_FILE = Pattern.compile("[^.].*-[0-9a-f]{12}\\.\\w+");
  private static final int MAX_STEM = 120;

  private final Path path;
  private final Terminal terminal;

  /**
   * Creates the folder if need be.
   *
   * @param filters the options that chose what the files hold; empty for none
   * @throws SettingException if its files were written with other filters
   */
  OutputFolder(Path path, String filters, Terminal terminal) {
    this.path = path;
    this.terminal = terminal;
    try {
      Files.createDirectories(path);
      requireSameFilters(filters.strip());
    } catch (FileAlreadyExistsException e) {
      throw new CommandException("cannot write into " + path + ": it is a file", e);
    } catch (IOException e) {
      throw WholeFile.cannotWrite(path, e);
    }
  }

  /** Returns the archives that are not done, each once, and removes what a killed run left. */
  List<Archive> left(List<Archive> archives, String ending) {
    Map<String, Archive> byStem = new LinkedHashMap<>();
    archives.forEach(each -> byStem.merge(stem(each), each, OutputFolder::requireSame));
    Collection<Archive> distinct = byStem.values();
    List<Archive> left = distinct.stream().filter(each -> !isDone(each, ending)).toList();
    if (left.size() < distinct.size()) {
      terminal.note(
          "Skipping %s that an earlier run has done."
              .formatted(Terminal.count(distinct.size() - left.size(), "archive")));
    }
    try (Stream<Path> files = Files.list(path)) {
      for (Path file : files.filter(each -> byStem.containsKey(WholeFile.labelOf(each))).toList()) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw WholeFile.cannotWrite(path, e);
    }
    return left;
  }

  Path file(Archive archive, String ending) {
    return path.resolve(stem(archive) + "." + ending);
  }

  WholeFile create(Archive archive, String ending) {
    return new WholeFile(file(archive, ending), stem(archive));
  }

  Output open(Archive archive, FileFormat format) {
    return Output.to(create(archive, format.extension()), format);
  }

  /**
   * Gives an archive's file its name.
   *
   * @param complete false if it lacks pages that another run may get
   */
  void keep(Output output, Archive archive, String ending, boolean complete) {
    Path marker = incompleteMarker(archive, ending);
    try {
      // In this order, a kill never leaves an incomplete file without its marker.
      if (!complete) {
        Files.write(marker, new byte[0]);
      }
      output.keep();
      if (complete) {
        Files.deleteIfExists(marker);
      }
    } catch (IOException e) {
      throw WholeFile.cannotWrite(marker, e);
    }
  }

  private Path incompleteMarker(Archive archive, String ending) {
    return path.resolve("." + stem(archive) + "." + ending + ".incomplete");
  }

  /** A local archive that has changed since, as when it was still being copied, is read again. */
  private boolean isDone(Archive archive, String ending) {
    long written = file(archive, ending).toFile().lastModified();
    Path source = archive.file();
    long changed = source == null ? 0 : source.toFile().lastModified();
    // A time in the future comes from another machine's clock.
    return written > 0
        && (changed <= written || changed > System.currentTimeMillis())
        && !Files.exists(incompleteMarker(archive, ending));
  }

  private static Archive requireSame(Archive first, Archive second) {
    URI one = first.url();
    URI other = second.url();
    if (one != null && other != null && !Objects.equals(one.getRawQuery(), other.getRawQuery())) {
      throw new SettingException(
          first.name()
              + " is named with two queries, which would share one file in the folder:"
              + " give each a folder of its own, or write one file");
    }
    return first;
  }

  private void requireSameFilters(String filters) throws IOException {
    Path file = path.resolve(FILTERS_FILE);
    String before = Files.exists(file) ? Files.readString(file).strip() : "";
    if (before.equals(filters)) {
      return;
    }
    try (Stream<Path> files = Files.list(path)) {
      if (files.anyMatch(each -> ARCHIVES_FILE.matcher("" + each.getFileName()).matches())) {
        throw new SettingException(
            "%s was written with %s: use the same filters, or another folder"
                .formatted(path, before.isEmpty() ? "no filter" : before));
      }
    }
    Files.writeString(file, filters + "\n");
  }

  /** Archives of one name lie in many folders, so a hash of the place follows the name. */
  private static String stem(Archive archive) {
    Path file = archive.file();
    URI url = archive.url();
    String place;
    if (file != null) {
      place = file.toAbsolutePath().normalize().toString();
    } else if (url != null) {
      // A signature in the query changes from run to run. Another query may choose the file.
      boolean named = archive.name().matches("(?is).*\\.warc(\\.gz)?");
      String query = named || url.getRawQuery() == null ? "" : "?" + url.getRawQuery();
      place =
          url.getHost() + (url.getPort() < 0 ? "" : ":" + url.getPort()) + url.getRawPath() + query;
    } else {
      throw new SettingException("standard input has no name for a file in a folder: name a file");
    }
    String name =
        place
            .substring(place.lastIndexOf('/') + 1)
            .replaceFirst("(?i)(\\.warc)?(\\.gz)?$", "")
            .replaceAll("[^A-Za-z0-9._-]", "_")
            .replaceFirst("^[._]*$", "archive")
            .replaceFirst("^[._]+", "");
    return name.substring(0, Math.min(name.length(), MAX_STEM))
        + "-"
        + HexFormat.of().toHexDigits(KeyHash.of(place), 12);
  }
}
