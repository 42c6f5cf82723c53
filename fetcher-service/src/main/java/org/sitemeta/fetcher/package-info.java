/**
 * The fetcher as a service: it consumes visits from Kafka, has {@code visit} fetch them, sends the
 * documents, and commits an offset once they are durable.
 */
@Configuration
@Requires(property = "sitemeta.service", value = "fetcher")
package org.sitemeta.fetcher;

import io.micronaut.context.annotation.Configuration;
import io.micronaut.context.annotation.Requires;
