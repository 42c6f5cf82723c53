/** What messages carry: compressed document bodies, fetch outcomes, and records as plain JSON. */
package org.sitemeta.common.content;
