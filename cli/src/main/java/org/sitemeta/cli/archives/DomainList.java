package org.sitemeta.cli.archives;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.InputFiles;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.common.identity.BadTargetException;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.Target;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.index.profile.Sites;
import org.sitemeta.index.submissions.SubmissionMessage;
import org.sitemeta.index.submissions.TargetList;

/** The domains and hosts of {@code --domains}. Each takes 8 bytes, so millions fit. */
final class DomainList {
  /** To the Public Suffix List, {@code domains.txt} is a domain. */
  private static final Pattern FILE_NAME =
      Pattern.compile("(?is).*\\.(txt|csv|tsv|jsonl?|list|gz|xlsx)|[./].*");

  private final long[] hashes;

  /** Each value is a file with a list of targets, or names with commas between them. */
  DomainList(List<String> values, Terminal terminal, Consumer<String> hosts) {
    LongStream.Builder all = LongStream.builder();
    read(values, terminal, hosts.andThen(host -> all.add(KeyHash.of(host))));
    hashes = all.build().sorted().toArray();
    if (hashes.length == 0) {
      throw new CommandException("the list of --domains has no domain");
    }
  }

  /** Hands over each host that the values name, without {@code www.}. */
  private static void read(List<String> values, Terminal terminal, Consumer<String> hosts) {
    Consumer<Target> add = target -> hosts.accept(Sites.of(target.url().host()));
    for (String value : values) {
      if (FILE_NAME.matcher(value).matches() || Files.isRegularFile(Path.of(value))) {
        readFile(value, terminal, add);
      } else {
        Arrays.stream(value.split(",", -1)).map(DomainList::parse).forEach(add);
      }
    }
  }

  /** Tells whether the host is listed, or lies below a listed one within its domain. */
  boolean contains(String host) {
    String domain = Domains.find(host);
    for (String name = host; domain != null; name = name.substring(name.indexOf('.') + 1)) {
      if (Arrays.binarySearch(hashes, KeyHash.of(name)) >= 0) {
        return true;
      }
      if (name.length() <= domain.length()) {
        break;
      }
    }
    return false;
  }

  /** Returns a hash of the names, in whatever order they were listed. */
  int fingerprint() {
    return Arrays.hashCode(hashes);
  }

  private static Target parse(String name) {
    try {
      return Target.parse(name);
    } catch (BadTargetException e) {
      throw new SettingException(
          "--domains: \"%s\" is no file and no domain: %s".formatted(name, e.getMessage()));
    }
  }

  private static void readFile(String file, Terminal terminal, Consumer<Target> add) {
    try (InputStream in = InputFiles.open(Path.of(file))) {
      TargetList.read(
          in,
          SubmissionMessage.defaults(),
          entry -> {
            if (entry instanceof SubmissionMessage.Accepted accepted) {
              add.accept(accepted.target());
            } else if (entry instanceof SubmissionMessage.Refused refused) {
              terminal.note("%s, line %d: %s".formatted(file, refused.line(), refused.reason()));
            }
          });
    } catch (IOException e) {
      throw CommandException.cannotRead(file, e);
    }
  }
}
