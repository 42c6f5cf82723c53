/** {@code sitemeta tail}, which prints a topic's messages as they arrive. */
package org.sitemeta.cli.tail;
