package org.sitemeta.parser.input.xml;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.parser.text.Texts;

/**
 * An element with its line. It knows its ancestors, but holds its content only after {@link
 * XmlReader#complete}.
 */
public final class XmlElement {
  private static final XmlAttribute[] NO_ATTRIBUTES = {};

  private final @Nullable XmlElement parent;
  private final int line;
  private final @Nullable Map<String, String> declarations;
  private String prefix = "";
  private String name = "";
  private String namespace = "";
  private boolean own = true;
  private XmlAttribute[] attributes = NO_ATTRIBUTES;
  private @Nullable String lang;
  private @Nullable XmlElement firstChild;
  private @Nullable XmlElement lastChild;
  private @Nullable XmlElement nextSibling;
  final int depth;

  /** The text before the first child, with references replaced. CDATA is text too. */
  private @Nullable String leadingText;

  /** The holder's text between this element and the next. */
  private @Nullable String followingText;

  XmlElement(@Nullable XmlElement parent, int line, @Nullable Map<String, String> declarations) {
    this.parent = parent;
    this.line = line;
    this.declarations = declarations;
    depth = parent == null ? 1 : parent.depth + 1;
    lang = parent == null ? null : parent.lang;
  }

  void setName(String prefix, String name, String namespace, boolean own) {
    this.prefix = prefix;
    this.name = name;
    this.namespace = namespace;
    this.own = own;
  }

  void setAttributes(XmlAttribute[] attributes) {
    this.attributes = attributes;
    String tag = attribute("xml", "lang");
    lang = tag == null ? lang : Texts.normalizeSpace(tag);
  }

  /** Returns the local name. */
  public String name() {
    return name;
  }

  /** Returns the prefix, empty for none. */
  public String prefix() {
    return prefix;
  }

  public String qualifiedName() {
    return prefix.isEmpty() ? name : prefix + ':' + name;
  }

  /** Returns the namespace: empty for none, also where the prefix is not declared. */
  public String namespace() {
    return namespace;
  }

  /** Tells whether it is in no namespace, in the root's, or in one of the format's own. */
  public boolean isOwn() {
    return own;
  }

  /** Tells whether it is the format's own element of this name. */
  public boolean is(String localName) {
    return own && name.equals(localName);
  }

  public int line() {
    return line;
  }

  public @Nullable XmlElement parent() {
    return parent;
  }

  /** Returns the nearest {@code xml:lang}. */
  public @Nullable String lang() {
    return lang;
  }

  /** Returns the URL that references count from here: the document's, with each xml:base. */
  public String base(String documentUrl) {
    String outer = parent == null ? documentUrl : parent.base(documentUrl);
    String base = attribute("xml", "base");
    return base == null || base.length() > WebUrl.MAX_LENGTH ? outer : Urls.resolve(outer, base);
  }

  /** Returns the namespace that a prefix has here, or null. The empty prefix is the default. */
  public @Nullable String namespaceOf(String wanted) {
    for (XmlElement scope = this; scope != null; scope = scope.parent) {
      String declared = scope.declarations == null ? null : scope.declarations.get(wanted);
      if (declared != null) {
        return declared;
      }
    }
    return wanted.equals("xml") ? "http://www.w3.org/XML/1998/namespace" : null;
  }

  /** Returns them as they are written. The array must not be changed. */
  public XmlAttribute[] attributes() {
    return attributes;
  }

  /** Returns the value of the attribute without a prefix, as it is written. */
  public @Nullable String attribute(String localName) {
    return attribute("", localName);
  }

  public @Nullable String attribute(String withPrefix, String localName) {
    for (XmlAttribute attribute : attributes) {
      if (attribute.name().equals(localName) && attribute.prefix().equals(withPrefix)) {
        return attribute.value();
      }
    }
    return null;
  }

  /** Returns an attribute's value with white space normalized; null if it is missing or blank. */
  public @Nullable String value(String attribute) {
    return Texts.normalizeSpace(attribute(attribute));
  }

  public @Nullable XmlElement firstChild() {
    return firstChild;
  }

  public @Nullable XmlElement nextSibling() {
    return nextSibling;
  }

  /** Tells whether it holds neither text nor elements. */
  public boolean isEmpty() {
    return leadingText == null && firstChild == null;
  }

  public boolean hasChildren() {
    return firstChild != null;
  }

  public List<XmlElement> children() {
    List<XmlElement> children = new ArrayList<>();
    for (XmlElement child = firstChild; child != null; child = child.nextSibling) {
      children.add(child);
    }
    return children;
  }

  /** Returns the children for which {@link #is} holds. */
  public List<XmlElement> children(String localName) {
    List<XmlElement> children = new ArrayList<>();
    for (XmlElement child = firstChild; child != null; child = child.nextSibling) {
      if (child.is(localName)) {
        children.add(child);
      }
    }
    return children;
  }

  public @Nullable XmlElement child(String localName) {
    for (XmlElement child = firstChild; child != null; child = child.nextSibling) {
      if (child.is(localName)) {
        return child;
      }
    }
    return null;
  }

  /** Returns the first such child's text, normalized; null if there is none or it is blank. */
  public @Nullable String childText(String localName) {
    XmlElement child = child(localName);
    return child == null ? null : Texts.normalizeSpace(child.text());
  }

  /** Returns all the text in it, at any depth, as it is written. */
  public String text() {
    if (firstChild == null) {
      return orEmpty(leadingText);
    }
    StringBuilder text = new StringBuilder(orEmpty(leadingText));
    for (XmlElement child = firstChild; child != null; child = child.nextSibling) {
      text.append(child.text()).append(orEmpty(child.followingText));
    }
    return text.toString();
  }

  /** Returns the text that is not in a child. */
  public String ownText() {
    if (firstChild == null) {
      return orEmpty(leadingText);
    }
    StringBuilder text = new StringBuilder(orEmpty(leadingText));
    for (XmlElement child = firstChild; child != null; child = child.nextSibling) {
      text.append(orEmpty(child.followingText));
    }
    return text.toString();
  }

  /** Tells whether {@link #ownText} is more than white space. */
  public boolean hasOwnText() {
    for (XmlElement child = firstChild; child != null; child = child.nextSibling) {
      if (!orEmpty(child.followingText).isBlank()) {
        return true;
      }
    }
    return !orEmpty(leadingText).isBlank();
  }

  /** Returns the length of {@link #ownText}. */
  long ownTextLength() {
    long length = orEmpty(leadingText).length();
    for (XmlElement child = firstChild; child != null; child = child.nextSibling) {
      length += orEmpty(child.followingText).length();
    }
    return length;
  }

  /** Returns the content as markup, without prefixes on elements or namespace declarations. */
  public String innerXml() {
    StringBuilder out = new StringBuilder();
    writeContent(out);
    return out.toString();
  }

  /** Adds a child that has no holder yet, as when a format gathers those it has streamed past. */
  public void append(XmlElement child) {
    if (lastChild == null) {
      firstChild = child;
    } else {
      lastChild.nextSibling = child;
    }
    lastChild = child;
  }

  /** Removes the children for which {@link #is} holds. */
  public void removeChildren(String localName) {
    List<XmlElement> children = children();
    firstChild = null;
    lastChild = null;
    for (XmlElement child : children) {
      child.nextSibling = null;
      if (!child.is(localName)) {
        append(child);
      }
    }
  }

  /** Sets all the text between the last tag and the next. */
  void appendText(String text) {
    if (lastChild == null) {
      leadingText = text;
    } else {
      lastChild.followingText = text;
    }
  }

  private void writeContent(StringBuilder out) {
    out.append(escape(orEmpty(leadingText)));
    for (XmlElement child = firstChild; child != null; child = child.nextSibling) {
      child.write(out);
      out.append(escape(orEmpty(child.followingText)));
    }
  }

  private void write(StringBuilder out) {
    out.append('<').append(name);
    for (XmlAttribute attribute : attributes) {
      out.append(' ').append(attribute.qualifiedName()).append("=\"");
      out.append(escape(attribute.value()).replace("\"", "&quot;")).append('"');
    }
    if (isEmpty()) {
      out.append("/>");
    } else {
      writeContent(out.append('>'));
      out.append("</").append(name).append('>');
    }
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  private static String orEmpty(@Nullable String text) {
    return text == null ? "" : text;
  }
}
