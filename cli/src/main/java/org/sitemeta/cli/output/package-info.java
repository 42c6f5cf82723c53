/** Where a command's file goes, and in which format: the options {@code -o} and {@code --as}. */
package org.sitemeta.cli.output;
