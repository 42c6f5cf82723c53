package org.sitemeta.parser.formats.ibl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sitemeta.parser.input.xml.XmlAttribute;

/** Opens {@code multipart/alternative}: an element that holds copies of itself in several types. */
final class MultipartAlternatives {
  static final String TYPE = "multipart/alternative";

  /** The most attributes that are handed down, which bounds the work for many alternatives. */
  private static final int INHERITED = 32;

  private MultipartAlternatives() {}

  static boolean isHolder(IblElement part) {
    return TYPE.equalsIgnoreCase(part.type());
  }

  /** Returns the alternatives, each with the holder's attributes that it does not set itself. */
  static List<IblElement> of(IblElement holder) {
    List<IblElement> alternatives = new ArrayList<>();
    addAlternatives(holder, alternatives);
    return alternatives;
  }

  /** Returns the children of a name, with its alternatives in place of each that holds some. */
  static List<IblElement> named(IblElement holder, String name) {
    List<IblElement> found = List.of();
    List<IblElement> children = holder.children();
    for (int i = 0; i < children.size(); i++) {
      IblElement child = children.get(i);
      if (child.is(name)) {
        found = found.isEmpty() ? new ArrayList<>(2) : found;
        if (isHolder(child)) {
          addAlternatives(child, found);
        } else {
          found.add(child);
        }
      }
    }
    return found;
  }

  private static void addAlternatives(IblElement holder, List<IblElement> alternatives) {
    XmlAttribute[] inherited =
        Arrays.copyOf(holder.attributes(), Math.min(holder.attributes().length, INHERITED));
    for (IblElement child : holder.children()) {
      for (XmlAttribute attribute : inherited) {
        // Language and base reach the child as they reach any descendant.
        if (!attribute.qualifiedName().equals("type") && !attribute.prefix().equals("xml")) {
          child.offer(attribute);
        }
      }
      if (isHolder(child)) {
        addAlternatives(child, alternatives);
      } else {
        alternatives.add(child);
      }
    }
  }
}
