package org.sitemeta.common.messaging;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;

class ConnectionSettingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SITEMETA_REGISTRY_URL          | SITEMETA_REGISTRY_URL=https://me:hunter2@registry.test
          SITEMETA_REGISTRY_URL          | SITEMETA_REGISTRY_URL=registry.test:8081
          SITEMETA_REGISTRY_URL          | SITEMETA_REGISTRY_TOKEN=hunter2
          SITEMETA_REGISTRY_USER         | SITEMETA_REGISTRY_URL=http://r.test,SITEMETA_REGISTRY_PASSWORD=hunter2
          SITEMETA_REGISTRY_TOKEN        | SITEMETA_REGISTRY_URL=http://r.test,SITEMETA_REGISTRY_TOKEN=my hunter2
          SITEMETA_REGISTRY_CERTIFICATES | SITEMETA_REGISTRY_URL=http://r.test,SITEMETA_REGISTRY_CERTIFICATES=hunter2
          KAFKA_SECURITY_PROTOCOL        | KAFKA_SECURITY_PROTOCOL=TLS
          KAFKA_SASL_JAAS_CONFIG         | KAFKA_SECURITY_PROTOCOL=SASL_PLAINTEXT
          KAFKA_SASL_JAAS_CONFIG         | KAFKA_SECURITY_PROTOCOL=SASL_SSL,KAFKA_SASL_JAAS_CONFIG=M required password=my hunter2;
          KAFKA_SASL_JAAS_CONFIG         | KAFKA_SECURITY_PROTOCOL=SASL_SSL,KAFKA_SASL_JAAS_CONFIG=no.Module required password=hunter2;
          SITEMETA_KAFKA_PLUGINS         | SITEMETA_KAFKA_PLUGINS=no-such.jar
          KAFKA_*: session.timeout.ms    | KAFKA_GROUP_PROTOCOL=consumer,KAFKA_SESSION_TIMEOUT_MS=9000
          KAFKA_*: group.remote.assignor | KAFKA_GROUP_REMOTE_ASSIGNOR=range
          KAFKA_*:                       | KAFKA_MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION=6
          KAFKA_SSL_                     | KAFKA_SECURITY_PROTOCOL=SSL,KAFKA_SSL_TRUSTSTORE_TYPE=PEM,KAFKA_SSL_TRUSTSTORE_CERTIFICATES=hunter2
          """)
  void aWrongOneIsRefusedByNameAndWithoutItsSecret(String name, String variables) {
    Map<String, String> environment = new HashMap<>();
    for (String variable : variables.split(",", -1)) {
      environment.put(variable.split("=", 2)[0], variable.split("=", 2)[1]);
    }

    assertThatThrownBy(() -> new KafkaClients(new Settings(Map.of(), environment)).close())
        .isInstanceOf(SettingException.class)
        .hasMessageStartingWith(name)
        .hasMessageNotContaining("hunter2")
        .hasNoCause();
  }
}
