/** Finds adjuncts, profiles and places by their stored terms, and keeps those terms in order. */
package org.sitemeta.index.search;
