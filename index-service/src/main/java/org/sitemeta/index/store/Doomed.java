package org.sitemeta.index.store;

import org.sitemeta.index.domain.Removal;

/** An adjunct that is to be removed. */
record Doomed(AdjunctTable.Key key, Removal reason) {}
