/** Shortening text, in the same way in every service. */
package org.sitemeta.common.text;
