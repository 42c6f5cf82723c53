/**
 * Reads weekly opening hours from text, for markup and for the plain page alike. {@link
 * org.sitemeta.parser.values.hours.HoursText} is the way in. Text becomes tokens, tokens become day
 * ranges and time spans, those become clauses, and the clauses that are understood fill a week.
 */
package org.sitemeta.parser.values.hours;
