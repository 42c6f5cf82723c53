/** The front page, which searches profiles and opens or offers to harvest a domain. */
package org.sitemeta.index.pages.companies;
