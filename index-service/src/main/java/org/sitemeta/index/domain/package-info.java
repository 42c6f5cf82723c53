/**
 * What the index knows of one domain, and every decision about it, free of I/O.
 *
 * <p>A {@link org.sitemeta.index.domain.Domain} has targets, which were submitted, and sources,
 * which are fetched. {@code SubmissionRules}, {@code VisitPlanner} and {@code ResultRules} change
 * them. All three are stored as JSON, so the names of their fields are a stored format, which
 * {@code DomainJsonTest} pins. Times are epoch milliseconds, 0 for none.
 */
package org.sitemeta.index.domain;
