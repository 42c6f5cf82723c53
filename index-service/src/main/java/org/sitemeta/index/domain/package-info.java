/**
 * What the index knows of one domain, and every decision about it, free of I/O.
 *
 * <p>A {@link org.sitemeta.index.domain.Domain} is stored as JSON, so the names of the fields here
 * are a stored format: add fields, and never rename one. Times are epoch milliseconds, 0 for none.
 */
package org.sitemeta.index.domain;
