package org.sitemeta.index.api.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micronaut.context.annotation.Context;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpMethod;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import java.util.Base64;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.settings.IndexConfig;
import org.sitemeta.common.settings.Settings;

/**
 * Decides whether a request may go on. A method other than GET and HEAD counts as a write unless
 * its path is named here, so a new route is closed until somebody opens it.
 */
@Context
public final class AccessPolicy {
  private static final Set<String> PROBES =
      Set.of("/health", "/health/liveness", "/health/readiness", "/health/reads", "/prometheus");

  /** A form cannot send a header, so these routes ask {@link #permitsWrite} by themselves. */
  private static final Pattern FORMS =
      Pattern.compile("/submit(?:/again|/progress)?|/uploads/[\\w-]+/delete|/dead-letters");

  private static final Pattern LOOPBACK_NAME =
      Pattern.compile("localhost|.+\\.localhost|127(?:\\.\\d{1,3}){3}|\\[::1]");
  private static final Pattern PORT = Pattern.compile("\\.?(?::\\d*)?$");

  private final AccessSettings settings;

  /** Why a request stops here, and how it could authenticate. */
  record Denial(HttpStatus status, String detail, boolean offersBasic) {}

  AccessPolicy(Settings settings) {
    this.settings = AccessSettings.from(settings);
  }

  public boolean writesNeedToken() {
    return !settings.writers().isEmpty();
  }

  /** Tells whether the holder of this token may change things. */
  public boolean permitsWrite(@Nullable String token) {
    return !writesNeedToken() || settings.writers().contains(token);
  }

  @Nullable Denial check(HttpRequest<?> request) {
    HttpMethod method = request.getMethod();
    String path = request.getPath();
    boolean safe = method == HttpMethod.GET || method == HttpMethod.HEAD;
    if (safe && PROBES.contains(path)) {
      return null;
    }
    HttpHeaders headers = request.getHeaders();
    String bearer = credentials(headers, "Bearer ");
    // No page can make a browser send a bearer token that the page does not know.
    if (settings.writers().contains(bearer)) {
      return null;
    }
    boolean reader = isReader(bearer) || isReader(password(credentials(headers, "Basic ")));
    if (!reader && !isOwnHost(headers.get(HttpHeaders.HOST))) {
      return forbidden(
          "The Host header names another server. Use localhost, or list the name in "
              + IndexConfig.API_HOSTS.variable()
              + ".");
    }
    if (isFromAnotherSite(headers, safe)) {
      return forbidden("Another site's page may not use this server.");
    }
    boolean read =
        safe
            || (method == HttpMethod.POST
                && (path.startsWith("/registry/") || FORMS.matcher(path).matches()));
    if (read ? reader || !settings.protectReads() : !writesNeedToken()) {
      return null;
    }
    if (settings.readers().contains(bearer)) {
      return forbidden("This token may only read.");
    }
    String detail =
        bearer != null
            ? "The token is wrong."
            : "This needs the API token, as the header \"Authorization: Bearer TOKEN\""
                + (read ? " or as the password of any user name." : ".");
    return new Denial(HttpStatus.UNAUTHORIZED, detail, read);
  }

  private boolean isReader(@Nullable String token) {
    return settings.writers().contains(token) || settings.readers().contains(token);
  }

  /** A page whose own name was made to resolve to loopback still sends that name. */
  private boolean isOwnHost(@Nullable String authority) {
    if (authority == null || (!settings.loopback() && settings.hosts().isEmpty())) {
      return true;
    }
    String host = hostOf(authority);
    return LOOPBACK_NAME.matcher(host).matches() || settings.hosts().contains(host);
  }

  private boolean isFromAnotherSite(HttpHeaders headers, boolean safe) {
    String site = headers.get("Sec-Fetch-Site");
    if (site != null && !site.equals("none")) {
      // Following a link shows the page to the user, not to the site that links.
      boolean link = safe && "document".equals(headers.get("Sec-Fetch-Dest"));
      return !site.equals("same-origin") && !link;
    }
    String origin = headers.get(HttpHeaders.ORIGIN);
    if (origin == null) {
      return false;
    }
    String authority = origin.replaceFirst("^https?://", "");
    return !authority.equalsIgnoreCase(headers.get(HttpHeaders.HOST))
        && !settings.hosts().contains(hostOf(authority));
  }

  private static String hostOf(String authority) {
    return PORT.matcher(authority.toLowerCase(Locale.ROOT)).replaceFirst("");
  }

  private static @Nullable String credentials(HttpHeaders headers, String scheme) {
    String value = headers.get(HttpHeaders.AUTHORIZATION);
    return value != null && value.regionMatches(true, 0, scheme, 0, scheme.length())
        ? value.substring(scheme.length()).strip()
        : null;
  }

  private static @Nullable String password(@Nullable String basic) {
    try {
      String pair = basic == null ? null : new String(Base64.getDecoder().decode(basic), UTF_8);
      return pair == null ? null : pair.substring(pair.indexOf(':') + 1);
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  private static Denial forbidden(String detail) {
    return new Denial(HttpStatus.FORBIDDEN, detail, false);
  }
}
