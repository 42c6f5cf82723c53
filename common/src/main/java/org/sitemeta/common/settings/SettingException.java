package org.sitemeta.common.settings;

/** A setting is wrong, here or on a server. The message names it, and the service stops. */
public final class SettingException extends RuntimeException {
  public SettingException(String message) {
    super(message);
  }
}
