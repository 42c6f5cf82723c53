/**
 * Speaks TLS through BoringSSL or the JDK. Verifies a server's certificate and name, and completes
 * a chain that lacks an intermediate certificate. It downloads nothing itself.
 */
package org.sitemeta.fetcher.tls;
