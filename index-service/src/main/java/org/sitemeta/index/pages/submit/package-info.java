/** The pages on which a list is submitted and followed. */
package org.sitemeta.index.pages.submit;
