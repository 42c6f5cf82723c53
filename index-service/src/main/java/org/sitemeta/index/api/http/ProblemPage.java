package org.sitemeta.index.api.http;

import io.micronaut.http.MutableHttpResponse;

/** Writes an error for a person in a browser. */
public interface ProblemPage {
  /**
   * Gives the response its body.
   *
   * @param input what the person seems to have looked for, or the empty text
   */
  MutableHttpResponse<byte[]> write(MutableHttpResponse<?> response, String input, String detail);
}
