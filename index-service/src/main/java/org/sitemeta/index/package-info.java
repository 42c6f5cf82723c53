@Configuration
@Requires(property = "sitemeta.service", value = "index")
package org.sitemeta.index;

import io.micronaut.context.annotation.Configuration;
import io.micronaut.context.annotation.Requires;
