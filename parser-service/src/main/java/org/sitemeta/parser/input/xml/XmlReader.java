package org.sitemeta.parser.input.xml;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.exc.WstxEOFException;
import com.ctc.wstx.exc.WstxLazyException;
import com.ctc.wstx.stax.WstxInputFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLInputFactory2;
import org.codehaus.stax2.XMLStreamReader2;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.record.HeapGuard;
import org.sitemeta.parser.record.Limits;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.StopParsing;
import org.sitemeta.parser.text.Bytes;

/**
 * Streams a document as small trees. A format steps into the large containers with {@link #next},
 * and takes each item whole with {@link #complete}:
 *
 * <pre>{@code
 * for (XmlElement item = xml.next(list); item != null; item = xml.next(list)) {
 *   read(xml.complete(item));
 * }
 * }</pre>
 *
 * What the format leaves unread is still checked, so a cut-off file never passes.
 */
public final class XmlReader {
  private static final WstxInputFactory FACTORY = factory(false);
  private static final WstxInputFactory LAZY_FACTORY = factory(true);
  private static final int MAX_TREE_NODES = 1_000_000;

  /** From this size on, a document's text is streamed, so that a huge one is never held whole. */
  private static final int LARGE_BYTES = 8 << 20;

  /** Making plain text and statements of a tree's text takes several copies of it. */
  private static final int MEMORY_PER_CHARACTER = 8;

  /** The document is not well-formed. */
  private static final class Malformed extends RuntimeException {
    final XMLStreamException fault;

    Malformed(XMLStreamException fault) {
      super(null, fault, false, false);
      this.fault = fault;
    }
  }

  private final XMLStreamReader2 in;
  private final StartTagReader tags;
  private final Limits limits;
  private final GuardedInput bytes;
  private final HeapGuard heap;
  private final Map<String, String> instructions = new HashMap<>();
  private final XmlElement root;

  /** The innermost element whose end tag has not come. */
  private @Nullable XmlElement open;

  private int nodes;
  private int gathered;

  private XmlReader(
      XMLStreamReader2 in, GuardedInput bytes, KnownNames names, ParseContext context) {
    this.in = in;
    this.bytes = bytes;
    heap = context.heap();
    tags = new StartTagReader(names, context);
    limits = context.limits();
    while (step() != XMLStreamConstants.START_ELEMENT) {
      if (in.getEventType() == XMLStreamConstants.PROCESSING_INSTRUCTION
          && instructions.size() < 100) {
        instructions.putIfAbsent(in.getPITarget(), in.getPIData().strip());
      }
    }
    root = Objects.requireNonNull(open);
  }

  static void read(XmlFormat format, ParseContext context) {
    if (Bytes.lateDeclaration(context.utf8()) > 0 || !readUnrepaired(format, context)) {
      context.restart();
      try {
        read(XmlRepairs.apply(context), format, context);
      } catch (Malformed e) {
        throw invalidOutcome(e.fault);
      }
    }
  }

  private static boolean readUnrepaired(XmlFormat format, ParseContext context) {
    try {
      read(context.utf8(), format, context);
      return true;
    } catch (Malformed e) {
      return false;
    }
  }

  /** Returns the root's start tag. */
  public XmlElement root() {
    return root;
  }

  /** Returns the data of a processing instruction before the root, or null. */
  public @Nullable String instruction(String target) {
    return instructions.get(target);
  }

  /**
   * Returns the start tag of the next child, or null when the parent has ended. What is left of the
   * child before is passed over, and so is text.
   */
  public @Nullable XmlElement next(XmlElement parent) {
    while (isOpen(parent)) {
      if (step() == XMLStreamConstants.START_ELEMENT) {
        XmlElement child = Objects.requireNonNull(open);
        if (child.depth == parent.depth + 1) {
          return child;
        }
      }
    }
    return null;
  }

  /** Reads the content of the start tag that was handed out last, and returns that element. */
  public XmlElement complete(XmlElement element) {
    nodes = 0;
    long characters = 0;
    StringBuilder pieces = null;
    String text = null;
    while (open != null && open.depth >= element.depth) {
      XmlElement holder = open;
      int event = step();
      if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
        if (text != null) {
          text = pieces == null ? text : pieces.toString();
          holder.appendText(text);
          characters += text.length();
          heap.allocating(2L * text.length());
          text = null;
          pieces = null;
        }
        if (event == XMLStreamConstants.START_ELEMENT) {
          holder.append(Objects.requireNonNull(open));
          nodes += 1 + open.attributes().length;
        }
      } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        if (text == null) {
          text = text();
        } else if (pieces == null || pieces.length() < Limits.MAX_TEXT_LENGTH) {
          pieces = (pieces == null ? new StringBuilder(text) : pieces).append(text());
        }
      }
      if (nodes > MAX_TREE_NODES) {
        throw tooManyParts(element);
      }
    }
    heap.allocating(MEMORY_PER_CHARACTER * characters + (long) WorkBudget.NODE * nodes);
    return element;
  }

  /** Completes a child and adds it to a holder that is streamed, such as a feed's channel. */
  public void gather(XmlElement holder, XmlElement child) {
    holder.append(complete(child));
    gathered += 1 + nodes + child.attributes().length;
    if (gathered > MAX_TREE_NODES) {
      throw tooManyParts(holder);
    }
  }

  /** Makes the namespace of the start tag that was handed out last one of the format's own. */
  public void adopt(XmlElement element) {
    tags.adopt(element);
  }

  private static StopParsing tooManyParts(XmlElement element) {
    return StopParsing.invalid(
        "too-large", element.line(), "<" + element.name() + "> has over a million parts.");
  }

  private String text() {
    if (bytes.size() < LARGE_BYTES) {
      return in.getText();
    }
    BoundedText text = new BoundedText(bytes);
    try {
      in.getText(text, false);
    } catch (XMLStreamException e) {
      throw new Malformed(e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private boolean isOpen(XmlElement element) {
    XmlElement scope = open;
    while (scope != null && scope.depth > element.depth) {
      scope = scope.parent();
    }
    return element.equals(scope);
  }

  private int step() {
    try {
      bytes.startEvent();
      int event = in.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        open = tags.element(in, open);
        heap.allocating(WorkBudget.NODE * (1L + open.attributes().length));
        if (open.depth > limits.nesting()) {
          throw StopParsing.tooDeep(open.line(), limits);
        }
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        open = Objects.requireNonNull(open).parent();
      }
      return event;
    } catch (XMLStreamException e) {
      throw new Malformed(e);
    }
  }

  private static void read(byte[] utf8, XmlFormat format, ParseContext context) {
    GuardedInput bytes = new GuardedInput(utf8, context.heap());
    try {
      XMLStreamReader2 in =
          (XMLStreamReader2)
              (bytes.size() < LARGE_BYTES ? FACTORY : LAZY_FACTORY)
                  .createXMLStreamReader(bytes, "UTF-8");
      try {
        XmlReader xml = new XmlReader(in, bytes, format.names(), context);
        format.read(xml, context);
        while (in.hasNext()) {
          xml.step();
        }
      } finally {
        in.closeCompletely();
      }
    } catch (WstxLazyException e) {
      throw new Malformed((XMLStreamException) Objects.requireNonNull(e.getCause()));
    } catch (XMLStreamException e) {
      throw new Malformed(e);
    }
  }

  private static StopParsing invalidOutcome(XMLStreamException fault) {
    int line = fault.getLocation() == null ? 0 : fault.getLocation().getLineNumber();
    if (fault instanceof WstxEOFException) {
      return XmlRepairs.cutOff(line);
    }
    String cause = String.valueOf(fault.getMessage()).split("\\R", 2)[0];
    return StopParsing.invalid("malformed-xml", line, "The XML is not well-formed: " + cause);
  }

  private static WstxInputFactory factory(boolean lazy) {
    WstxInputFactory factory = new WstxInputFactory();
    // Without DTDs nothing can be loaded or multiplied. The repairs expand a file's own entities.
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty(XMLInputFactory.IS_COALESCING, true);
    factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, lazy);
    factory.setProperty(XMLInputFactory2.P_INTERN_NAMES, false);
    factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTE_SIZE, Integer.MAX_VALUE);
    return factory;
  }
}
