/** The routes that give the statuses of domains, and forget a domain. */
package org.sitemeta.index.api.domains;
