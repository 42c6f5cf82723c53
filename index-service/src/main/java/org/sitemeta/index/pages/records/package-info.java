/** The search over records, with its facets, and the page of one record. */
package org.sitemeta.index.pages.records;
