/** The routes that list, set and lift blocks. */
package org.sitemeta.index.api.blocks;
