package org.sitemeta.system.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.sitemeta.embedded.Ports;

/** A real resolver on loopback. It asks no other, and leads every name to the web. */
final class Dnsmasq implements AutoCloseable {
  static final String RANGE = "127.77.0.0/24";

  final int port = Ports.free();
  final Process process;

  private final Path hosts = Files.createTempFile("sitemeta-bench", ".hosts");

  Dnsmasq(int sites, int addresses) throws IOException {
    List<String> all = addresses(addresses);
    Files.write(
        hosts,
        IntStream.range(0, sites)
            .mapToObj(n -> all.get(n % addresses) + " site" + n + ".test")
            .toList());
    process =
        new ProcessBuilder(
                "dnsmasq",
                "--no-daemon",
                "--conf-file=/dev/null",
                "--no-resolv",
                "--no-hosts",
                "--bind-interfaces",
                "--listen-address=127.0.0.1",
                "--port=" + port,
                "--addn-hosts=" + hosts,
                "--address=/#/" + all.get(0),
                "--local=/#/")
            .redirectErrorStream(true)
            .start();
    if (process.inputReader().lines().noneMatch(line -> line.contains("read " + hosts))) {
      throw new IllegalStateException("dnsmasq did not start");
    }
  }

  static List<String> addresses(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(n -> "127.77.0." + n).toList();
  }

  @Override
  public void close() throws IOException {
    process.destroy();
    process.onExit().join();
    Files.delete(hosts);
  }
}
