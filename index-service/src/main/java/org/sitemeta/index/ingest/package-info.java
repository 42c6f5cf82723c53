/**
 * What comes into the store: submissions and parsed results from Kafka, and the release of removals
 * that the brake holds.
 */
package org.sitemeta.index.ingest;
