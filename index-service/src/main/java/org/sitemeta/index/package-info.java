/**
 * The index service, which schedules visits, stores what they find in PostgreSQL, publishes the
 * changes and answers queries. {@code IndexService} starts it.
 */
@Configuration
@Requires(property = "sitemeta.service", value = "index")
package org.sitemeta.index;

import io.micronaut.context.annotation.Configuration;
import io.micronaut.context.annotation.Requires;
