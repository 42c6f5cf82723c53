/**
 * A real Kafka broker in this JVM and a real PostgreSQL in a child process, both on loopback, with
 * their data in one locked folder. {@code sitemeta up} and the tests run on them.
 */
package org.sitemeta.embedded;
