/**
 * {@code sitemeta up}, and the local system that it runs: Kafka, PostgreSQL and the three services
 * on one data folder.
 */
package org.sitemeta.cli.local;
