/**
 * How the services use Kafka: client settings, topic creation, an at-least-once batch consumer, and
 * dead letters. A transient failure is retried without limit; an invalid message is dead-lettered.
 */
package org.sitemeta.common.messaging;
