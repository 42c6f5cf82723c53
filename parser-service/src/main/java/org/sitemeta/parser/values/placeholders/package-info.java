/** Recognizes values that cannot be real: what a template, a script or a CDN left in a field. */
package org.sitemeta.parser.values.placeholders;
