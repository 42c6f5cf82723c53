/**
 * Consumes a topic in batches, at least once. A transient failure is retried without limit; an
 * invalid message is dead-lettered.
 */
package org.sitemeta.common.consumer;
