/**
 * Finds the links of a home page that are worth following: documents in other formats, and the
 * contact, location and about pages of the site.
 */
package org.sitemeta.parser.html.discovery;
