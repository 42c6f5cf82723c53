/** {@code sitemeta backup}, which saves what the index streams. */
package org.sitemeta.cli.backup;
