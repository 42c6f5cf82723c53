package org.sitemeta.index.store;

import org.sitemeta.index.domain.RemovalReason;

/** An adjunct that is to be removed. */
public record AdjunctToRemove(AdjunctTable.Key key, RemovalReason reason) {}
