package org.sitemeta.schemas;

import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;

/** The bytes are not a framed value of the expected schema. */
public class MalformedMessageException extends SerializationException {
  MalformedMessageException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
