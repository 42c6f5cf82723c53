/**
 * What {@code extract} and {@code import} read: the archives that a command line names as files,
 * folders, URLs or lists of paths, and the filters that choose among their pages and records.
 */
package org.sitemeta.cli.archives;
