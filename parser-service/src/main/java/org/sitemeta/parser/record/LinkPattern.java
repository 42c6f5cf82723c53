package org.sitemeta.parser.record;

import java.util.List;

/**
 * How a link shows that it leads to a format's documents. All is in lower case.
 *
 * @param mediaTypes without parameters
 * @param extensions with their dot; {@code .gz} may follow
 * @param words that count anywhere in the link's type, relation, or URL after the host
 */
public record LinkPattern(List<String> mediaTypes, List<String> extensions, List<String> words) {
  public static final LinkPattern NONE = new LinkPattern(List.of(), List.of(), List.of());
}
