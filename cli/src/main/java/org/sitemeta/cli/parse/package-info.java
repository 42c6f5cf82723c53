/** {@code sitemeta parse}, which reads and checks files without any server. */
package org.sitemeta.cli.parse;
