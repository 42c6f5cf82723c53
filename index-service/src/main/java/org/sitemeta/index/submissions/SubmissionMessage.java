package org.sitemeta.index.submissions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.BadTargetException;
import org.sitemeta.common.identity.Target;
import org.sitemeta.schemas.Action;
import org.sitemeta.schemas.Submission;

/** Reads and checks what arrives on the submissions topic. It does no I/O. */
public final class SubmissionMessage {
  static final int MAX_REFERENCE = 1024;

  /** What became of one target. */
  public sealed interface Entry {
    /** Returns the line that it starts on, counted from 1. */
    int line();
  }

  /** A target that can be harvested or forgotten. */
  public record Accepted(int line, Target target, Submission submission) implements Entry {}

  /** Text that names no target, and why. */
  public record Refused(int line, String text, String reason) implements Entry {}

  private SubmissionMessage() {}

  /** Reads a message that is not Avro: anything that {@link TargetList} reads. */
  public static List<Entry> read(byte @Nullable [] value) {
    if (value == null || value.length == 0) {
      return List.of(
          new Refused(1, "", value == null ? "the message has no value" : "the message is empty"));
    }
    if (isBareName(value)) {
      return List.of(check(withTarget(defaults(), new String(value, ISO_8859_1))));
    }
    List<Entry> entries = new ArrayList<>();
    try {
      TargetList.read(new ByteArrayInputStream(value), defaults(), entries::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (entries.isEmpty()) {
      // A list that is piped into a console producer sends each remark as a message.
      String text = new String(value, UTF_8);
      return LineReader.trim(text).startsWith("#")
          ? List.of()
          : List.of(new Refused(1, text, "the message holds no target"));
    }
    // A refusal of all the rest has no text of its own, and its dead letter must lose nothing.
    if (entries.get(entries.size() - 1) instanceof Refused last && last.text().isEmpty()) {
      entries.set(
          entries.size() - 1, new Refused(last.line(), new String(value, UTF_8), last.reason()));
    }
    return entries;
  }

  /** Checks the target and the reference of a decoded submission. */
  public static Entry check(Submission submission) {
    return check(1, submission.getTarget(), submission);
  }

  /** Returns a submission with no target and each option at its default. */
  public static Submission defaults() {
    return new Submission("", Action.HARVEST, null, false, true, false);
  }

  /** Blocks and unblocks count as urgent, so that an urgent submission never passes one. */
  public static boolean isUrgent(Submission submission) {
    return submission.getUrgent() || submission.getBlock() || submission.getUnblock();
  }

  static Entry check(int line, String text, Submission submission) {
    String fault = faultOfReference(submission.getReference());
    if (fault != null) {
      return new Refused(line, text, fault);
    }
    if (submission.getAction() != Action.FORGET
        && (submission.getBlock() || submission.getUnblock())) {
      return new Refused(line, text, "only a FORGET can block or unblock");
    }
    if (submission.getTarget().indexOf('\0') >= 0) {
      return new Refused(line, text, "the target holds a NUL character");
    }
    try {
      return new Accepted(line, Target.parse(submission.getTarget()), submission);
    } catch (BadTargetException e) {
      return new Refused(line, text, String.valueOf(e.getMessage()));
    }
  }

  /** Returns a submission of a target with these options. */
  public static Submission withTarget(Submission options, String target) {
    return new Submission(
        target,
        options.getAction(),
        options.getReference(),
        options.getUrgent(),
        options.getRefresh(),
        options.getOnlyIfNew(),
        options.getBlock(),
        false);
  }

  static @Nullable String faultOfReference(@Nullable String reference) {
    if (reference == null) {
      return null;
    }
    if (reference.length() > MAX_REFERENCE) {
      return "the reference is longer than " + MAX_REFERENCE + " characters";
    }
    if (reference.indexOf('\0') >= 0) {
      return "the reference holds a NUL character";
    }
    return reference.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)
        ? "the reference holds half of a surrogate pair"
        : null;
  }

  private static boolean isBareName(byte[] value) {
    for (byte b : value) {
      if (!((b >= 'a' && b <= 'z') || (b >= '0' && b <= '9') || b == '.' || b == '-')) {
        return false;
      }
    }
    return true;
  }
}
