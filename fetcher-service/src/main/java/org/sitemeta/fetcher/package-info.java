@Configuration
@Requires(property = "sitemeta.service", value = "fetcher")
package org.sitemeta.fetcher;

import io.micronaut.context.annotation.Configuration;
import io.micronaut.context.annotation.Requires;
