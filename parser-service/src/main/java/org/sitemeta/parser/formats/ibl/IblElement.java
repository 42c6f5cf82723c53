package org.sitemeta.parser.formats.ibl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.parser.input.xml.WorkBudget;
import org.sitemeta.parser.input.xml.XmlAttribute;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.text.Texts;

/** An element as the defaults may change it: one that was written, or one that they made. */
final class IblElement {
  /** Many elements may consult one of these, or xml:lang, so a vast one is read only in part. */
  private static final Set<String> WORDS = Set.of("rel", "type", "mode");

  private static final int WORD = 250;
  private static final XmlAttribute[] NO_ATTRIBUTES = {};

  /** The local name; for another vocabulary's element its IRI, which has a colon. */
  final String name;

  final @Nullable IblElement parent;
  final int line;
  final int depth;

  /** The element whose content is the value, unless that is {@link #text}. */
  @Nullable XmlElement content;

  @Nullable String text;

  /** The type and mode that the value had where it was taken from. */
  @Nullable String takenType;

  @Nullable String takenMode;

  /** Shared with the element and with twins, so it is replaced and never changed. */
  private XmlAttribute[] attributes = NO_ATTRIBUTES;

  private @Nullable String ownType;
  private @Nullable String ownMode;
  private @Nullable List<IblElement> children;

  /**
   * A file's channels or a channel's items: apart, so that looking for a title never scans them.
   */
  private List<IblElement> members = List.of();

  private @Nullable Map<String, IblElement> roles;

  IblElement(String name, @Nullable IblElement parent, int line) {
    this.name = name;
    this.parent = parent;
    this.line = line;
    depth = parent == null ? 1 : parent.depth + 1;
  }

  static IblElement of(XmlElement element, @Nullable IblElement parent) {
    String name =
        element.isOwn()
            ? element.name()
            : QualifiedName.iri(element.namespace(), element.prefix(), element.name());
    IblElement part = new IblElement(name, parent, element.line());
    part.setAttributes(element.attributes());
    part.content = element;
    return part;
  }

  /** Returns one with the same name, attributes and value, whose children are yet to be added. */
  IblElement shallowCopy(@Nullable IblElement holder) {
    IblElement shallowCopy = new IblElement(name, holder, line);
    shallowCopy.setAttributes(attributes);
    shallowCopy.takeValue(this);
    return shallowCopy;
  }

  /** Takes another's value. If {@link #hasOwnChildren} holds there, they are yet to be added. */
  void takeValue(IblElement source) {
    content = source.content;
    text = source.text;
    takenType = source.type();
    takenMode = source.mode();
    if (source.hasOwnChildren() && children == null) {
      children = new ArrayList<>();
    }
  }

  /** Takes an element's content as the value, beside any children that it has by now. */
  void takeContent(XmlElement source) {
    content = source;
    if (children != null) {
      addChildrenOf(source, children);
      roles = null;
    }
  }

  /** Tells whether the children may differ from those of {@link #content}. */
  boolean hasOwnChildren() {
    return children != null;
  }

  boolean is(String ownName) {
    return same(name, ownName);
  }

  XmlAttribute[] attributes() {
    return attributes;
  }

  @Nullable String attribute(String prefix, String local) {
    for (XmlAttribute attribute : attributes) {
      if (same(attribute.name(), local) && attribute.prefix().equals(prefix)) {
        return attribute.value();
      }
    }
    return null;
  }

  /** Returns an attribute's normalized value; null if it is missing or blank. */
  @Nullable String value(String attribute) {
    String value = attribute("", attribute);
    if (value == null || value.length() <= WORD) {
      return Texts.normalizeSpace(value);
    }
    return Texts.normalizeSpace(
        WORDS.contains(attribute) ? Truncation.abbreviate(value, WORD) : value);
  }

  /** Sets an attribute, unless it is set. */
  void offer(XmlAttribute attribute) {
    if (attribute(attribute.prefix(), attribute.name()) == null) {
      XmlAttribute[] more = Arrays.copyOf(attributes, attributes.length + 1);
      more[attributes.length] = attribute;
      setAttributes(more);
      if (parent != null && attribute.name().equals("id")) {
        parent.roles = null;
      }
    }
  }

  /** Returns the children other than members. They are made when they are first asked for. */
  List<IblElement> children() {
    if (children == null) {
      if (content == null || !content.hasChildren()) {
        return List.of();
      }
      children = new ArrayList<>();
      addChildrenOf(content, children);
    }
    return children;
  }

  List<IblElement> members() {
    return members;
  }

  /** Returns the list in which the children of a name are. */
  List<IblElement> listOf(String childName) {
    return isMember(childName) ? members : children();
  }

  void add(IblElement child) {
    if (isMember(child.name)) {
      members = members.isEmpty() ? new ArrayList<>() : members;
      members.add(child);
      return;
    }
    if (children().isEmpty() && children == null) {
      children = new ArrayList<>();
    }
    children().add(child);
    if (child.is("role")) {
      roles = null;
    }
    if (is("role") && parent != null) {
      parent.roles = null;
    }
  }

  /** Returns about how many bytes its attributes take, and its value with any elements in that. */
  long weight() {
    long weight = content == null ? 0 : WorkBudget.weight(content);
    for (XmlAttribute attribute : attributes) {
      weight += 8 + attribute.value().length();
    }
    return weight + (text == null ? 0 : text.length());
  }

  void dropMembers() {
    members = List.of();
  }

  /** Returns the role that is defined here under an id. */
  @Nullable IblElement role(String id) {
    if (roles == null) {
      roles = new HashMap<>();
      for (IblElement child : children()) {
        String childId = child.is("role") ? child.value("id") : null;
        if (childId != null && !child.children().isEmpty()) {
          roles.putIfAbsent(childId, child);
        }
      }
    }
    return roles.get(id);
  }

  /** Returns the nearest {@code xml:lang}. */
  @Nullable String lang() {
    String tag = attribute("xml", "lang");
    if (tag != null) {
      return Texts.normalizeSpace(Truncation.abbreviate(tag, WORD));
    }
    return parent == null ? null : parent.lang();
  }

  /** Returns the URL that references count from here: the document's, with each xml:base. */
  String base(String documentUrl) {
    String outer = parent == null ? documentUrl : parent.base(documentUrl);
    String base = attribute("xml", "base");
    return base == null || base.length() > WebUrl.MAX_LENGTH ? outer : Urls.resolve(outer, base);
  }

  /** Returns the value's media type, if one is given. That of a link or media is its target's. */
  @Nullable String type() {
    if (ownType == null) {
      return takenType;
    }
    return (is("link") || is("media")) && !ownType.equalsIgnoreCase(MultipartAlternatives.TYPE)
        ? null
        : ownType;
  }

  @Nullable String mode() {
    return ownMode != null ? ownMode : takenMode;
  }

  /** Every look at the value asks for its type and mode. */
  private void setAttributes(XmlAttribute[] all) {
    attributes = all;
    ownType = value("type");
    ownMode = value("mode");
  }

  /** Names are few and keep their hash codes, so most comparisons end there. */
  private static boolean same(String one, String other) {
    return one.hashCode() == other.hashCode() && one.equals(other);
  }

  private boolean isMember(String childName) {
    return depth == 1
        ? childName.equals("channel")
        : depth == 2 && is("channel") && childName.equals("item");
  }

  private void addChildrenOf(XmlElement element, List<IblElement> list) {
    for (XmlElement child = element.firstChild(); child != null; child = child.nextSibling()) {
      list.add(of(child, this));
    }
  }
}
