/**
 * Turns documents into adjuncts. {@code Parser} picks a format from {@code FormatRegistry} and runs
 * it, without I/O. {@code ParserService} runs it between two Kafka topics.
 */
@Configuration
@Requires(property = "sitemeta.service", value = "parser")
package org.sitemeta.parser;

import io.micronaut.context.annotation.Configuration;
import io.micronaut.context.annotation.Requires;
