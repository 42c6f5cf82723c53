/** How the services use Kafka: client settings, topic creation, sending, and dead letters. */
package org.sitemeta.common.messaging;
