/**
 * Runs searches and facet counts over the stored terms: filters, ranking, paging and the SQL for
 * them.
 */
package org.sitemeta.index.search.query;
