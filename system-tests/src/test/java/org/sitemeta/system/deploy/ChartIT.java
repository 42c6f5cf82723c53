package org.sitemeta.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChartIT {
  private static final String EVERYTHING =
      "ingress.enabled=true,ingress.tlsSecretName=tls,keda.enabled=true,networkPolicy.enabled=true,"
          + "monitoring.serviceMonitor.enabled=true,monitoring.rules.enabled=true,"
          + "monitoring.dashboard.enabled=true,registry.url=https://registry:8081,image.tag=next";

  /** The operators' kinds, by group and version. Their stand-ins take any fields. */
  private static final Map<String, String> CUSTOM_KINDS =
      Map.of(
          "KafkaTopic", "kafka.strimzi.io/v1",
          "ScaledObject", "keda.sh/v1alpha1",
          "TriggerAuthentication", "keda.sh/v1alpha1",
          "ServiceMonitor", "monitoring.coreos.com/v1",
          "PrometheusRule", "monitoring.coreos.com/v1");

  @Test
  void itInstallsAndUpgradesWhereRestrictedIsEnforced(@TempDir Path folder) throws Exception {
    try (ApiServer cluster = new ApiServer(folder)) {
      cluster.awaitReady();
      kubectl(cluster, "create", "-f", cluster.write("setup.yaml", setup()));

      Tools.output(cluster.command("helm", "install", "sitemeta", Chart.FOLDER));
      String token = kubectl(cluster, "get", "secret/sitemeta-api", "-o=jsonpath={.data.token}");
      assertThat(token).hasSize(64);
      assertPodsAreAdmitted(cluster, "0.1.0");

      kubectl(cluster, "wait", "--for=condition=Established", "crd", "--all");
      ProcessBuilder upgrade = cluster.command("helm", "upgrade", "sitemeta", Chart.FOLDER);
      upgrade.command().add("--values=" + Chart.STRIMZI + "," + Chart.CLOUD_NATIVE_PG);
      upgrade.command().add("--set=" + EVERYTHING);
      Tools.output(upgrade);
      assertPodsAreAdmitted(cluster, "next");
      assertThat(kubectl(cluster, "get", "secret/sitemeta-api", "-o=jsonpath={.data.token}"))
          .isEqualTo(token);
      String kinds = "ingress,netpol,pdb,configmap," + String.join(",", CUSTOM_KINDS.keySet());
      assertThat(kubectl(cluster, "get", kinds, "-o=name").lines())
          .hasSize(1 + 3 + 3 + 1 + 9 + 2 + 1 + 1 + 1);

      Tools.output(cluster.command("helm", "uninstall", "sitemeta"));
      assertThat(kubectl(cluster, "get", "deployments,kafkatopics", "-o=name").lines())
          .hasSize(9)
          .allMatch(name -> name.startsWith("kafkatopic"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "fetcher.replica=3, replica",
    "kafka.sasl.mechanism=SCRAM, mechanism",
    "settings.FETCH_HOST_DELAY=1s, FETCH_HOST_DELAY",
    "kafka.tls.caSecret.name=ca, kafka.tls.enabled",
    "index.settings.SITEMETA_API_TOKEN=plain, SITEMETA_API_TOKEN"
  })
  void aWrongValueIsRefusedByName(String value, String name) {
    assertThat(Tools.complaint(Chart.template("--set", value))).contains(name);
  }

  @Test
  void onlyTheFetcherReachesTheInternetAndNoAddressOfTheCluster() {
    Chart chart =
        Chart.render(
            "--set=networkPolicy.enabled=true,networkPolicy.clusterCidrs={203.0.113.0/24}");

    assertThat(chart.one("NetworkPolicy", "parser").findValues("ipBlock")).isEmpty();
    assertThat(chart.one("NetworkPolicy", "index").findValues("ipBlock")).isEmpty();
    JsonNode fetcher = chart.one("NetworkPolicy", "fetcher");
    assertThat(fetcher.findValue("except"))
        .map(JsonNode::asText)
        .contains("10.0.0.0/8", "172.16.0.0/12", "169.254.0.0/16", "203.0.113.0/24");
    assertThat(fetcher.findValuesAsText("port")).doesNotContain("5432");
    assertThat(chart.one("Deployment", "fetcher").findValue("dnsConfig").toString())
        .contains("{\"name\":\"ndots\",\"value\":\"1\"}");
  }

  /** Pod Security judges pods, which no controller makes here, so the test does. */
  private static void assertPodsAreAdmitted(ApiServer cluster, String tag) throws IOException {
    JsonNode deployments = Http.parse(kubectl(cluster, "get", "deployments", "-o=json"));
    assertThat(deployments.path("items")).hasSize(3);
    ObjectNode pod = null;
    for (JsonNode deployment : deployments.path("items")) {
      pod = deployment.at("/spec/template").deepCopy();
      pod.put("apiVersion", "v1").put("kind", "Pod").withObject("/metadata").put("name", "pod");
      assertThat(pod.at("/spec/containers/0/image").asText()).endsWith(":" + tag);
      assertThat(pod.findValue("readOnlyRootFilesystem").asBoolean()).isTrue();
      Tools.output(admit(cluster, pod));
    }
    pod.withObject("/spec").remove("securityContext");
    assertThat(Tools.complaint(admit(cluster, pod))).contains("violates PodSecurity");
  }

  private static ProcessBuilder admit(ApiServer cluster, JsonNode pod) throws IOException {
    Path file = cluster.write("pod.json", pod.toString());
    return cluster.command("kubectl", "create", "--dry-run=server", "-f", file);
  }

  private static String kubectl(ApiServer cluster, Object... arguments) {
    return Tools.output(cluster.command("kubectl", arguments));
  }

  private static String setup() {
    StringBuilder yaml =
        new StringBuilder(
            """
            apiVersion: v1
            kind: Namespace
            metadata: {name: sitemeta, labels: {pod-security.kubernetes.io/enforce: restricted}}
            """);
    CUSTOM_KINDS.forEach(
        (kind, api) -> {
          List<String> parts = List.of(api.split("/", 2));
          yaml.append(
              """
              ---
              apiVersion: apiextensions.k8s.io/v1
              kind: CustomResourceDefinition
              metadata: {name: %2$ss.%3$s}
              spec:
                group: %3$s
                scope: Namespaced
                names: {kind: %1$s, plural: %2$ss}
                versions:
                  - name: %4$s
                    served: true
                    storage: true
                    schema: {openAPIV3Schema: {type: object, x-kubernetes-preserve-unknown-fields: true}}
              """
                  .formatted(kind, kind.toLowerCase(Locale.ROOT), parts.get(0), parts.get(1)));
        });
    return yaml.toString();
  }
}
