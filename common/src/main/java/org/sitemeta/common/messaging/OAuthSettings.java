package org.sitemeta.common.messaging;

import static org.apache.kafka.common.config.SaslConfigs.SASL_JAAS_CONFIG;
import static org.apache.kafka.common.config.SaslConfigs.SASL_LOGIN_CALLBACK_HANDLER_CLASS;
import static org.apache.kafka.common.config.SaslConfigs.SASL_OAUTHBEARER_ASSERTION_FILE;
import static org.apache.kafka.common.config.SaslConfigs.SASL_OAUTHBEARER_ASSERTION_PRIVATE_KEY_FILE;
import static org.apache.kafka.common.config.SaslConfigs.SASL_OAUTHBEARER_ASSERTION_TEMPLATE_FILE;
import static org.apache.kafka.common.config.SaslConfigs.SASL_OAUTHBEARER_JWT_VALIDATOR_CLASS;
import static org.apache.kafka.common.config.SaslConfigs.SASL_OAUTHBEARER_TOKEN_ENDPOINT_URL;

import java.util.List;
import java.util.Map;
import org.apache.kafka.common.security.oauthbearer.ClientJwtValidator;
import org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginCallbackHandler;
import org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginModule;
import org.jspecify.annotations.Nullable;

/** Adds what a Kafka client needs besides the operator's token endpoint and credentials. */
final class OAuthSettings {
  private static final String ALLOWED_URLS = "org.apache.kafka.sasl.oauthbearer.allowed.urls";
  private static final String ALLOWED_FILES = "org.apache.kafka.sasl.oauthbearer.allowed.files";

  private OAuthSettings() {}

  static void complete(Map<String, String> client) {
    String endpoint = client.get(SASL_OAUTHBEARER_TOKEN_ENDPOINT_URL);
    if (endpoint == null || !"OAUTHBEARER".equals(client.get("sasl.mechanism"))) {
      return;
    }
    // Kafka's default handler never asks the endpoint, and makes unsigned tokens for tests.
    client.putIfAbsent(
        SASL_LOGIN_CALLBACK_HANDLER_CLASS, OAuthBearerLoginCallbackHandler.class.getName());
    client.putIfAbsent(SASL_JAAS_CONFIG, OAuthBearerLoginModule.class.getName() + " required;");
    // The default validator loads jose4j, which only brokers have, and then picks this one.
    client.putIfAbsent(SASL_OAUTHBEARER_JWT_VALIDATOR_CLASS, ClientJwtValidator.class.getName());
    allow(ALLOWED_URLS, endpoint);
    allow(ALLOWED_FILES, client.get(SASL_OAUTHBEARER_ASSERTION_FILE));
    allow(ALLOWED_FILES, client.get(SASL_OAUTHBEARER_ASSERTION_PRIVATE_KEY_FILE));
    allow(ALLOWED_FILES, client.get(SASL_OAUTHBEARER_ASSERTION_TEMPLATE_FILE));
  }

  /**
   * Kafka 4 opens only what a system property lists, for programs that take client properties from
   * strangers. Ours come from whoever starts the process.
   */
  private static synchronized void allow(String property, @Nullable String resource) {
    String listed = System.getProperty(property, "");
    if (resource != null && !List.of(listed.split(",", -1)).contains(resource)) {
      System.setProperty(property, listed.isEmpty() ? resource : listed + "," + resource);
    }
  }
}
