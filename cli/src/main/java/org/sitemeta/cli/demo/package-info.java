/** The loopback web of invented sites that {@code up --demo} harvests. */
package org.sitemeta.cli.demo;
