/** A read-only schema registry that serves the bundled schemas in Confluent's protocol. */
package org.sitemeta.index.api.registry;
