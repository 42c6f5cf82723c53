/**
 * The library for programs that read or write the topics: the generated Avro records, the topic
 * names, and serializers for the Confluent wire format, with bundled schema ids or a registry.
 */
package org.sitemeta.schemas;
