/** Keeps on disk what a command needs again later and cannot hold in memory. */
package org.sitemeta.cli.spool;
