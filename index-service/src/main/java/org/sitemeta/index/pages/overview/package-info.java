/** The page of the whole system's figures. */
package org.sitemeta.index.pages.overview;
