/** Sends the changes that the outbox table lists to the records and statuses topics. */
package org.sitemeta.index.publish;
