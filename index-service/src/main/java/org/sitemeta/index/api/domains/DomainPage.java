package org.sitemeta.index.api.domains;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.DomainStatus;

/** A page of statuses, by name. Only a null {@code next} marks the last one. */
public record DomainPage(List<DomainStatus> items, @Nullable String next) {}
