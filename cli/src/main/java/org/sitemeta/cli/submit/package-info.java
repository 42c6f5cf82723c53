/** {@code sitemeta submit} and {@code forget}, which send lists of targets in batches. */
package org.sitemeta.cli.submit;
