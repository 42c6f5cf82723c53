package org.sitemeta.common.content;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The cause behind a wide reason, such as {@code http-503} behind {@code robots-unavailable}. It
 * begins the message, since a new field in a status would break readers that have no registry.
 */
public final class Causes {
  /** Behind {@code dns}: the name does not exist or has no address. Other causes may pass. */
  public static final String NO_ADDRESS = "no-address";

  private static final Pattern START = Pattern.compile("\\[([a-z][a-z0-9-]{0,59})] ");

  private Causes() {}

  /** Returns the message with the cause in front, as {@code [http-503] …}. */
  public static String prefix(@Nullable String cause, String message) {
    return cause == null ? message : "[" + cause + "] " + message;
  }

  /** Returns the cause that begins a message, or null. */
  public static @Nullable String find(@Nullable String message) {
    if (message == null || !message.startsWith("[")) {
      return null;
    }
    Matcher start = START.matcher(message);
    return start.lookingAt() ? start.group(1) : null;
  }
}
