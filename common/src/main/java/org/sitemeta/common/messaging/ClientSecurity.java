package org.sitemeta.common.messaging;

import java.util.Map;
import javax.security.auth.spi.LoginModule;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.network.ConnectionMode;
import org.apache.kafka.common.security.JaasContext;
import org.apache.kafka.common.security.auth.SecurityProtocol;
import org.apache.kafka.common.security.ssl.SslFactory;
import org.apache.kafka.common.utils.Utils;
import org.sitemeta.common.settings.MessagingConfig;
import org.sitemeta.common.settings.SettingException;

/**
 * Checks Kafka's TLS and SASL properties at the start. A client finds such a fault only when it is
 * made, where it would look like a broker that is away, and be tried again for ever.
 */
final class ClientSecurity {
  private ClientSecurity() {}

  static void check(Map<String, String> client) {
    SecurityProtocol protocol =
        SecurityProtocol.forName(client.getOrDefault("security.protocol", "PLAINTEXT"));
    if (protocol == SecurityProtocol.PLAINTEXT) {
      return;
    }
    Map<String, Object> values = AdminClientConfig.configDef().parse(client);
    if (protocol != SecurityProtocol.SSL) {
      try {
        for (var entry : JaasContext.loadClientContext(values).configurationEntries()) {
          Utils.loadClass(entry.getLoginModuleName(), LoginModule.class);
        }
      } catch (ClassNotFoundException | ClassCastException e) {
        throw new SettingException(
            "KAFKA_SASL_JAAS_CONFIG: its login module is not found; name its jar in "
                + MessagingConfig.KAFKA_PLUGINS);
      } catch (IllegalArgumentException | KafkaException | SecurityException e) {
        // Kafka's message quotes the words that it stopped at, which may be the password.
        throw new SettingException(
            "KAFKA_SASL_JAAS_CONFIG: expected MODULE required username=\"...\" password=\"...\";");
      }
    }
    if (protocol != SecurityProtocol.SASL_PLAINTEXT) {
      try (SslFactory tls = new SslFactory(ConnectionMode.CLIENT)) {
        tls.configure(values);
      } catch (KafkaException | IllegalArgumentException e) {
        throw new SettingException("KAFKA_SSL_*: " + e.getMessage());
      }
    }
  }
}
