/** The route that gives the counts of the whole system. */
package org.sitemeta.index.api.stats;
