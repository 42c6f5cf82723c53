/** What comes into the store from Kafka: submissions and parsed results. */
package org.sitemeta.index.ingest;
