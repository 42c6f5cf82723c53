/** Background work on what search stores: rebuilds terms after an upgrade, deletes unused words. */
package org.sitemeta.index.search.maintenance;
