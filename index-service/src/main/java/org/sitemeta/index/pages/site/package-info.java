/** A site's page: its profile with the evidence, its history, its records and its sources. */
package org.sitemeta.index.pages.site;
