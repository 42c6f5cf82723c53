package org.sitemeta.index.api.profiles;

import java.util.List;

/**
 * A page of the changes of all profiles.
 *
 * @param items the oldest first
 * @param next the cursor of what follows, now or later
 * @param more whether more is there already
 */
public record ChangePage(List<ProfileChange> items, String next, boolean more) {}
