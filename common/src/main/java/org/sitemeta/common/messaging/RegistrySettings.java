package org.sitemeta.common.messaging;

import java.util.function.Supplier;
import org.sitemeta.common.settings.MessagingConfig;
import org.sitemeta.common.settings.Setting;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.RegistryAccess;
import org.sitemeta.schemas.RegistryClient;
import org.sitemeta.schemas.SchemaIds;

/** Chooses between the bundled schema ids and the operator's registry. */
final class RegistrySettings {
  private RegistrySettings() {}

  static SchemaIds schemaIds(Settings settings, String prefix) {
    String url = settings.get(MessagingConfig.REGISTRY_URL).orElse(null);
    String user = settings.get(MessagingConfig.REGISTRY_USER).orElse(null);
    String password = settings.get(MessagingConfig.REGISTRY_PASSWORD).orElse(null);
    String token = settings.get(MessagingConfig.REGISTRY_TOKEN).orElse(null);
    String roots = settings.get(MessagingConfig.REGISTRY_CERTIFICATES).orElse(null);
    if (url == null) {
      if (user != null || password != null || token != null || roots != null) {
        throw wrong(MessagingConfig.REGISTRY_URL, "the other registry settings need it");
      }
      return BundledSchemas.INSTANCE;
    }
    if ((user == null) != (password == null)) {
      throw wrong(
          user == null ? MessagingConfig.REGISTRY_USER : MessagingConfig.REGISTRY_PASSWORD,
          "a user and a password go together");
    }
    if (user != null && token != null) {
      throw wrong(MessagingConfig.REGISTRY_TOKEN, "give a token or a user, not both");
    }
    RegistryAccess open = checked(MessagingConfig.REGISTRY_URL, () -> RegistryAccess.at(url));
    RegistryAccess trusted =
        roots == null
            ? open
            : checked(MessagingConfig.REGISTRY_CERTIFICATES, () -> open.trusting(roots));
    RegistryAccess access = user == null ? trusted : trusted.withUserInfo(user + ":" + password);
    if (token != null) {
      access = checked(MessagingConfig.REGISTRY_TOKEN, () -> trusted.withToken(token));
    }
    return new RegistryClient(access, topic -> topic.named(prefix));
  }

  private static RegistryAccess checked(Setting<?> setting, Supplier<RegistryAccess> make) {
    try {
      return make.get();
    } catch (IllegalArgumentException e) {
      throw wrong(setting, String.valueOf(e.getMessage()));
    }
  }

  private static SettingException wrong(Setting<?> setting, String why) {
    return new SettingException(setting.variable() + ": " + why);
  }
}
