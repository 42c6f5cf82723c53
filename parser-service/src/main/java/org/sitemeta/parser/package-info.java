@Configuration
@Requires(property = "sitemeta.service", value = "parser")
package org.sitemeta.parser;

import io.micronaut.context.annotation.Configuration;
import io.micronaut.context.annotation.Requires;
