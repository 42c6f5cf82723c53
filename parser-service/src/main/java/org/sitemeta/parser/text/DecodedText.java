package org.sitemeta.parser.text;

import org.jspecify.annotations.Nullable;

/**
 * A document in valid UTF-8, without a BOM.
 *
 * @param warning what was wrong with the encoding that it named
 */
@SuppressWarnings("ArrayRecordComponent") // Most often it is the document's own array.
public record DecodedText(byte[] utf8, @Nullable String warning) {}
