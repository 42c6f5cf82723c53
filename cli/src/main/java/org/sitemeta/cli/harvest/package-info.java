/** {@code sitemeta harvest}: one run of a local system, which can be resumed, and its summary. */
package org.sitemeta.cli.harvest;
