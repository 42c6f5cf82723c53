/**
 * The tables of domains, targets, sources and adjuncts, and the one transaction that changes them.
 *
 * <p>{@link org.sitemeta.index.store.Store} is the way in. A change locks its domains, lets the
 * rules of the package {@code domain} work on them, and writes rows, outbox and counters together.
 */
package org.sitemeta.index.store;
