package org.sitemeta.common.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KnownVariablesTest {
  @ParameterizedTest
  @CsvSource({
    "SITEMETA_PARTITION, SITEMETA_PARTITION is not a setting (did you mean SITEMETA_PARTITIONS?)",
    "SITEMETA_COLOUR, SITEMETA_COLOUR is not a setting",
    "SITEMETA_COLOUR_FILE, SITEMETA_COLOUR_FILE is not a setting",
    "SITEMETA_INDEX_PORT, SITEMETA_INDEX_PORT is not a setting",
    "KAFKA_SASL_MECHANISMS, KAFKA_SASL_MECHANISMS is not a setting (did you mean KAFKA_SASL_MECHANISM?)"
  })
  void aMisspeltVariableIsRefusedByNameAndWithoutItsValue(String variable, String message) {
    Settings settings = new Settings(Map.of(), Map.of(variable, "hunter2"));

    assertThatThrownBy(settings::refuseUnknownVariables)
        .isInstanceOf(SettingException.class)
        .hasMessage(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SITEMETA_PARTITIONS",
        "SITEMETA_REGISTRY_PASSWORD_FILE",
        "KAFKA_CLIENT_RACK",
        "KAFKA_HOME",
        "KAFKA_OPTS",
        "KAFKA_HEAP_OPTS",
        "PATH"
      })
  void settingsAndOtherProgramsVariablesPass(String variable) {
    assertThat(KnownVariables.complaints(Set.of(variable))).isEmpty();
  }

  @Test
  void whatKubernetesAddsForAServiceIsNeitherRefusedNorRead() {
    Settings settings =
        new Settings(
            Map.of(),
            Map.of(
                "SITEMETA_HTTP_SERVICE_HOST", "10.0.0.1",
                "SITEMETA_HTTP_SERVICE_PORT", "80",
                "SITEMETA_HTTP_SERVICE_PORT_WEB", "80",
                "SITEMETA_HTTP_PORT", "tcp://10.0.0.1:80",
                "SITEMETA_HTTP_PORT_80_TCP", "tcp://10.0.0.1:80",
                "SITEMETA_HTTP_PORT_80_TCP_ADDR", "10.0.0.1",
                "SITEMETA_HTTP_PORT_80_TCP_PORT", "80",
                "SITEMETA_HTTP_PORT_80_TCP_PROTO", "tcp",
                "SITEMETA_SERVICE_HOST", "10.0.0.2",
                "SITEMETA_PORT", "tcp://10.0.0.2:80"));

    settings.refuseUnknownVariables();

    assertThat(settings.isSet(ServiceConfig.HTTP_PORT)).isFalse();
  }
}
