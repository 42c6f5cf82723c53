package org.sitemeta.common.messaging;

import java.util.function.Supplier;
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
    String url = settings.optional("registry.url");
    String user = settings.optional("registry.user");
    String password = settings.optional("registry.password");
    String token = settings.optional("registry.token");
    String roots = settings.optional("registry.certificates");
    if (url == null) {
      if (user != null || password != null || token != null || roots != null) {
        throw wrong("registry.url", "the other registry settings need it");
      }
      return BundledSchemas.INSTANCE;
    }
    if ((user == null) != (password == null)) {
      throw wrong(
          user == null ? "registry.user" : "registry.password",
          "a user and a password go together");
    }
    if (user != null && token != null) {
      throw wrong("registry.token", "give a token or a user, not both");
    }
    RegistryAccess open = checked("registry.url", () -> RegistryAccess.at(url));
    RegistryAccess trusted =
        roots == null ? open : checked("registry.certificates", () -> open.trusting(roots));
    RegistryAccess access = user == null ? trusted : trusted.withUserInfo(user + ":" + password);
    if (token != null) {
      access = checked("registry.token", () -> trusted.withToken(token));
    }
    return new RegistryClient(access, topic -> topic.named(prefix));
  }

  private static RegistryAccess checked(String name, Supplier<RegistryAccess> make) {
    try {
      return make.get();
    } catch (IllegalArgumentException e) {
      throw wrong(name, String.valueOf(e.getMessage()));
    }
  }

  private static SettingException wrong(String name, String why) {
    return new SettingException(Settings.variable(name) + ": " + why);
  }
}
