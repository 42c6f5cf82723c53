package org.sitemeta.system.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What Linux says of a process or a thread. One that has ended gives nothing, and no fault. */
record Proc(Path folder) {
  private static final int MILLIS_A_TICK = 10;

  static Proc of(ProcessHandle process) {
    return new Proc(Path.of("/proc", Long.toString(process.pid())));
  }

  /** Returns the first 15 bytes of its name. */
  String name() {
    return read("comm").strip();
  }

  List<Proc> threads() {
    try (Stream<Path> tasks = Files.list(folder.resolve("task"))) {
      return tasks.map(Proc::new).toList();
    } catch (IOException e) {
      return List.of();
    }
  }

  long cpuMillis() {
    return millis(11);
  }

  long cpuMillisOfEndedChildren() {
    return millis(13);
  }

  /** Returns the proportional set size, which counts shared pages once over all processes. */
  long kilobytes() {
    return read("smaps_rollup")
        .lines()
        .filter(line -> line.startsWith("Pss:"))
        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
        .sum();
  }

  /** Adds a user time, counted from the field after the name, and the system time beside it. */
  private long millis(int field) {
    String stat = read("stat");
    if (stat.isEmpty()) {
      return 0;
    }
    String[] values = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
    return (Long.parseLong(values[field]) + Long.parseLong(values[field + 1])) * MILLIS_A_TICK;
  }

  private String read(String file) {
    try {
      return Files.readString(folder.resolve(file));
    } catch (IOException e) {
      return "";
    }
  }
}
