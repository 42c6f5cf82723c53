package org.sitemeta.cli.archives;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.InputFiles;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.common.content.ContentCodings;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.warc.ResumingDownload;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The archives of a command, to mix in. */
public final class ArchiveOptions {
  private static final Pattern WARC_NAME = Pattern.compile("(?is).*\\.warc(\\.gz)?");
  private static final Pattern LIST_NAME = Pattern.compile("(?is).*\\.paths(\\.gz)?");
  private static final Pattern URL = Pattern.compile("(?is)[a-z][a-z0-9+]+://.*");
  private static final Duration FIRST_PAUSE = Duration.ofMillis(500);

  /** The paths in Common Crawl's lists start with this folder, in which the lists lie too. */
  private static final String CRAWL_DATA = "/crawl-data/";

  @Parameters(
      arity = "1..*",
      paramLabel = "WARC",
      description =
          "A WARC file, plain or gzipped, a folder of them, an http or https URL, or a list such"
              + " as warc.paths.gz; - is standard input.")
  private List<String> arguments = new ArrayList<>();

  @Option(
      names = "--base-url",
      paramLabel = "URL",
      order = 1,
      description = "The URL or folder that the paths in a list count from.")
  private @Nullable String base;

  @Option(
      names = "--retries",
      paramLabel = "N",
      order = 2,
      description =
          "How often this command tries a download again while it gets no further. Default: 10."
              + " An import's archives are downloaded by the fetchers, which have their own limit.")
  private int retries = 10;

  /**
   * Returns the archives in the order of the arguments, and those of a folder by name.
   *
   * @throws CommandException if a folder or a list cannot be read, or has no archive
   */
  public List<Archive> list(Terminal terminal) {
    if (retries < 0) {
      throw new SettingException("--retries must be 0 or more");
    }
    if (arguments.indexOf("-") != arguments.lastIndexOf("-")) {
      throw new SettingException("standard input can be read only once");
    }
    List<Archive> archives = new ArrayList<>();
    for (String argument : arguments) {
      Archive named = archive(argument, terminal);
      Path file = named.file();
      try {
        if (file != null && Files.isDirectory(file)) {
          archives.addAll(inFolder(file));
        } else if (isList(named.name())) {
          archives.addAll(inList(named, terminal));
        } else {
          archives.add(named);
        }
      } catch (IOException e) {
        throw CommandException.cannotRead(named.name(), e);
      }
    }
    return archives;
  }

  private boolean isList(String name) {
    return LIST_NAME.matcher(name).matches()
        || (base != null && !WARC_NAME.matcher(name).matches());
  }

  private Archive archive(String location, Terminal terminal) {
    if (location.equals("-")) {
      return new Archive("standard input", null, null, terminal::in);
    }
    if (!URL.matcher(location).matches()) {
      return archive(Path.of(location));
    }
    URI url = ArchiveServer.parse(location);
    if (url == null) {
      throw new SettingException(location + " is no valid http or https URL");
    }
    String name = url.toString().replaceFirst("\\?.*", "");
    return new Archive(name, null, url, () -> download(name, url, terminal));
  }

  private static Archive archive(Path file) {
    return new Archive(file.toString(), file, null, () -> InputFiles.open(file));
  }

  private InputStream download(String name, URI url, Terminal terminal) {
    return new ResumingDownload(
        new ArchiveServer(url),
        retries,
        FIRST_PAUSE,
        (cause, pause) ->
            terminal.note(
                String.format(
                    Locale.ROOT,
                    "%s: %s; retrying in %.1f s",
                    name,
                    cause,
                    pause.toMillis() / 1e3)));
  }

  private static List<Archive> inFolder(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      List<Archive> archives =
          files
              .filter(file -> WARC_NAME.matcher(file.toString()).matches())
              .filter(file -> !Files.isDirectory(file))
              .sorted()
              .map(ArchiveOptions::archive)
              .toList();
      if (archives.isEmpty()) {
        throw new IOException("the folder has no file named *.warc or *.warc.gz");
      }
      return archives;
    } catch (UncheckedIOException e) {
      throw new IOException("a folder in it cannot be listed: " + e.getMessage(), e);
    }
  }

  private List<Archive> inList(Archive list, Terminal terminal) throws IOException {
    List<Archive> archives = new ArrayList<>();
    try (BufferedReader lines = new BufferedReader(new InputStreamReader(unzip(list), UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        String path = line.strip();
        if (path.startsWith("WARC/1.") || path.indexOf('\0') >= 0) {
          throw new IOException("it is no list of paths");
        }
        if (!path.isEmpty() && !path.startsWith("#")) {
          archives.add(archive(URL.matcher(path).matches() ? path : resolve(list, path), terminal));
        }
      }
    }
    if (archives.isEmpty()) {
      throw new IOException("the list is empty");
    }
    return archives;
  }

  private String resolve(Archive list, String path) {
    String root = base;
    if (root == null && ("/" + path).startsWith(CRAWL_DATA) && list.name().contains(CRAWL_DATA)) {
      root = list.name().substring(0, list.name().lastIndexOf(CRAWL_DATA));
    }
    if (root == null) {
      throw new SettingException(list.name() + " lists paths: say where they are with --base-url");
    }
    return root.replaceFirst("/*$", "/") + path.replaceFirst("^/+", "");
  }

  private static InputStream unzip(Archive list) throws IOException {
    InputStream in = new BufferedInputStream(list.open());
    in.mark(3);
    byte[] start = in.readNBytes(3);
    in.reset();
    return ContentCodings.isGzip(start) ? new GZIPInputStream(in) : in;
  }
}
