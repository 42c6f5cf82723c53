/** The routes that list and release the removals that the brake holds. */
package org.sitemeta.index.api.removals;
