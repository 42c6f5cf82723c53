/** Brings the topics in line with a database that was restored from a backup. */
package org.sitemeta.index.publish.resync;
