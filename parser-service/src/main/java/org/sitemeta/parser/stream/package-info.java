/**
 * The Kafka side of the parser: it consumes documents, and sends each result in parts of under 1
 * MiB.
 */
package org.sitemeta.parser.stream;
