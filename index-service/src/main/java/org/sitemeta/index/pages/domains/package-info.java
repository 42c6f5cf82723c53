/** The list of domains, and a domain's sources with their diagnostics. */
package org.sitemeta.index.pages.domains;
