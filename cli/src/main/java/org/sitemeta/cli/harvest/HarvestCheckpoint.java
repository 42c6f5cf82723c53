package org.sitemeta.cli.harvest;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.Set;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.submit.Submitter;
import org.sitemeta.cli.submit.TargetOptions;
import org.sitemeta.common.content.PlainJson;
import org.sitemeta.index.submissions.SubmissionMessage;
import org.sitemeta.index.submissions.SubmissionMessage.Accepted;
import org.sitemeta.index.submissions.TargetList;

/**
 * One harvest's targets, in a file of the data folder. The file is renamed once they are submitted
 * and deleted once their records are printed, so the next run knows whether it resumes.
 */
final class HarvestCheckpoint {
  private final Path read;
  private final Path begun;
  private final Set<String> domains = new HashSet<>();

  private HarvestCheckpoint(Path folder) {
    read = folder.resolve("harvest.new");
    begun = folder.resolve("harvest.jsonl");
  }

  /** Reads the whole list, so that its faults show before any server starts. */
  static HarvestCheckpoint read(TargetOptions targets, Path folder, Terminal terminal) {
    HarvestCheckpoint job = new HarvestCheckpoint(folder);
    try (Writer out = Files.newBufferedWriter(job.read)) {
      targets.read(SubmissionMessage.defaults(), terminal, target -> job.write(target, out));
    } catch (IOException | UncheckedIOException e) {
      throw job.failed(e);
    }
    return job;
  }

  private void write(Accepted target, Writer out) {
    domains.add(target.target().domain());
    try {
      out.append(PlainJson.of(target.submission())).append('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Set<String> domains() {
    return domains;
  }

  /** Tells whether an earlier run submitted the same targets, and did not finish. */
  boolean wasBegun() {
    try {
      return Files.exists(begun) && Files.mismatch(read, begun) < 0;
    } catch (IOException e) {
      throw failed(e);
    }
  }

  void submit(Submitter submitter, boolean onlyIfNew) {
    try (InputStream in = Files.newInputStream(read)) {
      TargetList.read(
          in,
          SubmissionMessage.defaults(),
          entry -> {
            if (!(entry instanceof Accepted target)) {
              throw new IllegalStateException(read + " does not read back: " + entry);
            }
            target.submission().setOnlyIfNew(onlyIfNew || target.submission().getOnlyIfNew());
            submitter.add(target.submission());
          });
      submitter.flush();
      Files.move(read, begun, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw failed(e);
    }
  }

  void finish() {
    try {
      Files.delete(begun);
    } catch (IOException e) {
      throw failed(e);
    }
  }

  private CommandException failed(Exception fault) {
    return new CommandException(
        "cannot keep the targets in " + read.getParent() + ": " + fault.getMessage(), fault);
  }
}
