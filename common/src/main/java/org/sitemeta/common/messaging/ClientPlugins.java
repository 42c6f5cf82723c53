package org.sitemeta.common.messaging;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sitemeta.common.settings.MessagingConfig;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;

/** The operator's jars with classes that Kafka properties name, such as a login module. */
final class ClientPlugins {
  private final ClassLoader loader;

  ClientPlugins(Settings settings) {
    List<URL> jars = new ArrayList<>();
    for (String entry : settings.get(MessagingConfig.KAFKA_PLUGINS)) {
      try {
        for (Path jar : jarsAt(Path.of(entry))) {
          jars.add(jar.toUri().toURL());
        }
      } catch (IOException e) {
        throw new SettingException(
            MessagingConfig.KAFKA_PLUGINS + ": " + entry + " is no jar, and no folder with one");
      }
    }
    ClassLoader own = ClientPlugins.class.getClassLoader();
    loader = jars.isEmpty() ? own : new URLClassLoader(jars.toArray(URL[]::new), own);
  }

  /** Kafka and JAAS load by the thread's class loader, which a client's own threads inherit. */
  <T> T withPlugins(Supplier<T> work) {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      return work.get();
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private static List<Path> jarsAt(Path path) throws IOException {
    try (Stream<Path> files = Files.isDirectory(path) ? Files.list(path) : Stream.of(path)) {
      List<Path> jars =
          files
              .filter(file -> file.toString().endsWith(".jar") && Files.isReadable(file))
              .sorted()
              .toList();
      if (jars.isEmpty()) {
        throw new IOException("no jar at " + path);
      }
      return jars;
    }
  }
}
