package org.sitemeta.common.settings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;

/**
 * Finds misspelt variables. The services share one environment, so each must know the others' names
 * too.
 */
final class KnownVariables {
  private static final Pattern SERVICE_LINK =
      Pattern.compile(
          "(.+?)_(SERVICE_HOST|SERVICE_PORT(_.+)?|PORT_\\d+_(TCP|UDP|SCTP)(_ADDR|_PORT|_PROTO)?)");
  private static final int NEAR = 2;

  private KnownVariables() {}

  /** Leaves out what Kubernetes adds for each Service, such as SITEMETA_HTTP_PORT=tcp://… */
  static Map<String, String> withoutServiceLinks(Map<String, String> environment) {
    Map<String, String> own = new HashMap<>(environment);
    own.entrySet()
        .removeIf(
            variable ->
                SERVICE_LINK.matcher(variable.getKey()).matches()
                    || (variable.getKey().endsWith("_PORT")
                        && variable.getValue().matches("(tcp|udp|sctp)://.*")));
    return own;
  }

  /** Returns a complaint for each variable that would silently do nothing. */
  static List<String> complaints(Set<String> variables) {
    List<String> complaints = new ArrayList<>();
    for (String variable : new TreeSet<>(variables)) {
      boolean ours = variable.startsWith("SITEMETA_");
      if (!ours && !variable.startsWith("KAFKA_")) {
        continue;
      }
      Set<String> known = ours ? Names.OURS : Names.KAFKA;
      String name = variable.replaceFirst("_FILE$", "");
      if (known.contains(variable) || known.contains(name)) {
        continue;
      }
      Optional<String> meant = nearest(name, known);
      // Other programs have KAFKA_ variables too, so only a near miss is held against one.
      if (ours || meant.filter(near -> !variables.contains(near)).isPresent()) {
        complaints.add(
            variable
                + " is not a setting"
                + meant.map(near -> " (did you mean " + near + "?)").orElse(""));
      }
    }
    return complaints;
  }

  private static Optional<String> nearest(String name, Set<String> known) {
    // KAFKA_OPTS is two edits from KAFKA_ACKS.
    int most = name.length() > 14 ? NEAR : 1;
    return known.stream()
        .sorted()
        .filter(other -> edits(name, other) <= most)
        .min(Comparator.comparingInt(other -> edits(name, other)));
  }

  private static int edits(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= to.length(); j++) {
        int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }

  private static final class Names {
    static final Set<String> OURS =
        AllSettings.list().stream().map(Setting::variable).collect(Collectors.toUnmodifiableSet());
    static final Set<String> KAFKA =
        Stream.of(
                ProducerConfig.configNames(),
                ConsumerConfig.configNames(),
                AdminClientConfig.configNames())
            .flatMap(Set::stream)
            .map(name -> Setting.variableOf("kafka." + name))
            .collect(Collectors.toUnmodifiableSet());
  }
}
