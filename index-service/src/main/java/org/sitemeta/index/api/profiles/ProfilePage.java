package org.sitemeta.index.api.profiles;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Profile;

/** A page of profiles. Only a null {@code next} marks the last one. */
public record ProfilePage(List<Profile> items, @Nullable String next) {}
