/** Dates and time zones as sites write them, with month names in any language of the JDK. */
package org.sitemeta.parser.values.dates;
