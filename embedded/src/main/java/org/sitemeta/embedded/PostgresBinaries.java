package org.sitemeta.embedded;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/** PostgreSQL's programs, unpacked from the class path once for each user. */
final class PostgresBinaries {
  private static final Set<PosixFilePermission> PUBLIC =
      PosixFilePermissions.fromString("rwxr-xr-x");

  private PostgresBinaries() {}

  /** Returns the folder that holds {@code postgres} and {@code initdb}. */
  static synchronized Path locate() throws IOException {
    String platform = platform(System.getProperty("os.name"), System.getProperty("os.arch"));
    URL archive = PostgresBinaries.class.getResource("/postgres-" + platform + ".txz");
    if (archive == null) {
      throw new StartException("this build of sitemeta has no PostgreSQL for " + platform);
    }
    // The length tells one release's archive from another's without reading it.
    String name = "postgres-" + platform + "-" + archive.openConnection().getContentLengthLong();
    List<String> failures = new ArrayList<>();
    for (Path cache : caches()) {
      try {
        return unpacked(archive, cache, name).resolve("bin");
      } catch (IOException e) {
        failures.add(cache + " (" + e + ")");
      }
    }
    throw new StartException("cannot unpack PostgreSQL into " + String.join(" or ", failures));
  }

  static String platform(String os, String arch) {
    if (os.startsWith("Mac")) {
      return "darwin-x86_64"; // Universal binaries, whatever their name says.
    }
    return os.toLowerCase(Locale.ROOT)
        + "-"
        + switch (arch) {
          case "amd64" -> "x86_64";
          case "aarch64" -> "arm_64";
          default -> arch;
        };
  }

  private static List<Path> caches() throws IOException {
    int uid = PostgresAccount.currentUid();
    // Root's PostgreSQL may run as another user, who cannot enter root's home.
    String preferred =
        uid == 0
            ? "/var/cache"
            : System.getenv().getOrDefault("XDG_CACHE_HOME", System.getenv("HOME") + "/.cache");
    Path temporary = Path.of(System.getProperty("java.io.tmpdir"), "sitemeta-" + uid);
    return preferred.startsWith("/")
        ? List.of(Path.of(preferred, "sitemeta"), temporary)
        : List.of(temporary);
  }

  private static Path unpacked(URL archive, Path cache, String name) throws IOException {
    Files.createDirectories(cache);
    if (Folders.owner(cache) != PostgresAccount.currentUid()) {
      throw new IOException("it belongs to another user");
    }
    Path home = cache.resolve(name);
    if (!Files.exists(home)) {
      Files.setPosixFilePermissions(cache, PUBLIC);
      Path staging = Files.createTempDirectory(cache, "unpacking");
      try {
        extract(archive, staging);
        Files.move(staging, home, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        Folders.delete(staging);
        if (!Files.exists(home)) { // Else another process has just done the same.
          throw e;
        }
      }
    }
    if (!Files.isExecutable(home.resolve("bin/postgres"))) {
      throw new IOException("programs there cannot be run");
    }
    return home;
  }

  private static void extract(URL archive, Path folder) throws IOException {
    try (InputStream bytes = new BufferedInputStream(archive.openStream());
        TarArchiveInputStream tar = new TarArchiveInputStream(new XZInputStream(bytes))) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        Path path = folder.resolve(entry.getName()).normalize();
        if (entry.isDirectory() || !path.startsWith(folder) || entry.getName().endsWith(".a")) {
          continue;
        }
        Files.createDirectories(path.getParent());
        if (entry.isSymbolicLink()) {
          Files.createSymbolicLink(path, Path.of(entry.getLinkName()));
        } else if (entry.isLink()) {
          Files.copy(folder.resolve(entry.getLinkName()), path);
        } else {
          Files.copy(tar, path);
        }
      }
    }
    for (Path path : Folders.deepestFirst(folder)) {
      if (!Files.isSymbolicLink(path)) {
        Files.setPosixFilePermissions(path, PUBLIC);
      }
    }
  }
}
