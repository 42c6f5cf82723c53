/** The route that streams a backup of the database. */
package org.sitemeta.index.api.backup;
