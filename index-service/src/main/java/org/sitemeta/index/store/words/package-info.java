/** Writes the vocabulary: the distinct words of all stored rows, with their stems. */
package org.sitemeta.index.store.words;
