/** DataRSS: RDFa-like statements about pages, in an Atom feed or a bare container. */
package org.sitemeta.parser.formats.datarss;
