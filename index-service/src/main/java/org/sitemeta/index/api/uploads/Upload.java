package org.sitemeta.index.api.uploads;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stored upload, without its lines.
 *
 * @param name the file's, or what else it is called
 * @param notes what had to be chosen or guessed to read it
 * @param opensSite the site whose page follows once every line is harvested
 */
public record Upload(
    long id, String name, List<String> notes, Instant expiresAt, @Nullable String opensSite) {}
