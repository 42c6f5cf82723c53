/** Dates and time zones as sites write them, with month names in many languages. */
package org.sitemeta.parser.values.dates;
