/** Sends the changes that the outbox table lists to the records, statuses and profiles topics. */
package org.sitemeta.index.publish;
