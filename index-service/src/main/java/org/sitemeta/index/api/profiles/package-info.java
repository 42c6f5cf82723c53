/** The routes that read profiles, one site's history, and the changes of all sites. */
package org.sitemeta.index.api.profiles;
