/**
 * The HTML pages for people, a package for each subject. A {@code *Pages} class has the routes, and
 * a {@code *View} has what one Mustache template shows.
 */
package org.sitemeta.index.pages;
