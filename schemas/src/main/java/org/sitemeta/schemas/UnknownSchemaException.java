package org.sitemeta.schemas;

/** The frame names a schema id that is not known, perhaps because a later release wrote it. */
public final class UnknownSchemaException extends MalformedMessageException {
  UnknownSchemaException(int id) {
    super("unknown schema id " + id, null);
  }
}
