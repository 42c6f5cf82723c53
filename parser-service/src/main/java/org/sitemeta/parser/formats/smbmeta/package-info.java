/** SMBmeta: the one business adjunct of a domain, from its {@code /smbmeta.xml}. */
package org.sitemeta.parser.formats.smbmeta;
