/** Atom 1.0 and 0.3: a channel adjunct, and one for each entry. */
package org.sitemeta.parser.formats.atom;
