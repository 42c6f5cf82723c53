/** {@code sitemeta search} and {@code export}, and the filters that they share. */
package org.sitemeta.cli.search;
