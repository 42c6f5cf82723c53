package org.sitemeta.system.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.sitemeta.common.settings.FetcherConfig;
import org.sitemeta.common.settings.Formats;
import org.sitemeta.common.settings.ServiceConfig;

/** A way to run sitemeta. All but one leave out the delay between a host's requests. */
enum Variant {
  DEFAULTS,
  /** The last release, which makes no profiles. */
  RELEASE,
  NO_HTML,
  /** Memory to spare, for the best rate. */
  LARGE_HEAP,
  JDK_TLS,
  HOST_DELAY;

  private static final String LAUNCHER = "cli/target/sitemeta/bin/sitemeta";

  /** Returns its name on the command line. */
  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the command with these arguments, for which every name leads to the web. */
  ProcessBuilder command(Web web, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(launcher()));
    command.addAll(List.of(arguments));
    if (this != HOST_DELAY) {
      command.add("--host-delay-ms=0");
    }
    ProcessBuilder builder = new ProcessBuilder(command);
    Map<String, String> environment = builder.environment();
    environment.putAll(web.environment());
    switch (this) {
      case NO_HTML ->
          environment.put(
              ServiceConfig.FORMATS.variable(),
              Formats.ALL.enabled().stream()
                  .filter(format -> !format.equals("html"))
                  .collect(Collectors.joining(",")));
      case LARGE_HEAP ->
          environment.merge(
              "JAVA_OPTS", "-Xms3g -Xmx3g -Xmn1500m", (given, ours) -> given + " " + ours);
      case JDK_TLS -> environment.put(FetcherConfig.TLS.variable(), "jdk");
      case DEFAULTS, RELEASE, HOST_DELAY -> {}
    }
    return builder;
  }

  /** The launcher has that made in the background, which would slow whatever is timed next. */
  static void awaitClassFile() throws InterruptedException {
    while (ProcessHandle.allProcesses()
        .anyMatch(each -> each.info().commandLine().orElse("").contains("-pipeline.making"))) {
      Thread.sleep(500);
    }
  }

  private String launcher() throws IOException {
    if (this != RELEASE) {
      return System.getProperty("sitemeta.launcher", Web.ROOT.resolve(LAUNCHER).toString());
    }
    Process build =
        new ProcessBuilder(Web.ROOT.resolve(".ci/release").toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String folder = new String(build.getInputStream().readAllBytes(), UTF_8).strip();
    if (build.onExit().join().exitValue() != 0) {
      throw new IllegalStateException("the release could not be built");
    }
    return folder + "/" + LAUNCHER;
  }
}
