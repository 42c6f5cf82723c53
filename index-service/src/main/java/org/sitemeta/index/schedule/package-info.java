/**
 * Sends visits to the fetchers: finds the domains that are due, and limits how many visits are out
 * at once.
 */
package org.sitemeta.index.schedule;
