package org.sitemeta.embedded;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;

/**
 * The identity under which PostgreSQL runs, which refuses to run as root.
 *
 * @param uid the user who must own its files
 * @param prefix the command that runs another command under this identity
 */
record PostgresAccount(int uid, List<String> prefix) {
  private static final int NOBODY = 65_534;
  private static final Path OWN_DIRECTORY = Path.of("/proc/self/cwd");

  /** Returns the current user, or for root the first way to be another that this system allows. */
  static PostgresAccount choose() throws IOException, InterruptedException {
    if (currentUid() != 0) {
      return new PostgresAccount(currentUid(), List.of());
    }
    for (PostgresAccount account : forRoot()) {
      if (account.works()) {
        return account;
      }
    }
    throw new StartException(
        "PostgreSQL refuses to run as root, and none of unshare, setpriv, chroot and sudo can run"
            + " it as another user here; run sitemeta as an ordinary user");
  }

  static List<PostgresAccount> forRoot() {
    String id = String.valueOf(NOBODY);
    return List.of(
        // In a user namespace the files stay root's own. Containers often forbid it.
        new PostgresAccount(0, List.of("unshare", "-U")),
        new PostgresAccount(
            NOBODY, List.of("setpriv", "--reuid=" + id, "--regid=" + id, "--clear-groups")),
        new PostgresAccount(
            NOBODY, List.of("chroot", "--userspec=" + id + ":" + id, "--skip-chdir", "/")),
        new PostgresAccount(NOBODY, List.of("sudo", "-n", "-u", "#" + id)));
  }

  static int currentUid() throws IOException {
    // UnixSystem answers 0 for a user without an entry in /etc/passwd, as containers have them.
    Path self = Path.of("/proc/self");
    return Files.exists(self)
        ? (Integer) Files.getAttribute(self, "unix:uid")
        : (int) new UnixSystem().getUid();
  }

  boolean works() throws IOException, InterruptedException {
    return Subprocesses.find(prefix.get(0)).isPresent()
        && Subprocesses.run(command(Path.of("/"), List.of("true")), "").succeeded();
  }

  ProcessBuilder command(Path directory, List<String> command) {
    List<String> whole = Stream.concat(prefix.stream(), command.stream()).toList();
    return Subprocesses.detached(whole).directory(directory.toFile());
  }

  /**
   * Returns how a command that runs in {@code directory} names it. Another user may not be allowed
   * through its parents (such as /root), but can always reach the directory that it stands in.
   */
  String nameOf(Path directory) {
    return !prefix.isEmpty() && Files.exists(OWN_DIRECTORY)
        ? OWN_DIRECTORY.toString()
        : directory.toString();
  }

  /** Makes the directory private to this account, as PostgreSQL demands. */
  void own(Path directory) throws IOException {
    if (Folders.owner(directory) != uid) {
      if (currentUid() != 0) {
        throw new StartException(directory + " belongs to another user");
      }
      // The directory itself changes last, so that an interrupted change is made again.
      for (Path path : Folders.deepestFirst(directory)) {
        Files.setAttribute(path, "unix:uid", uid, LinkOption.NOFOLLOW_LINKS);
      }
    }
    Files.setPosixFilePermissions(directory, PosixFilePermissions.fromString("rwx------"));
  }
}
