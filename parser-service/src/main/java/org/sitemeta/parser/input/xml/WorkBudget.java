package org.sitemeta.parser.input.xml;

import java.util.function.LongConsumer;
import org.sitemeta.parser.record.HeapGuard;
import org.sitemeta.parser.record.Limits;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.StopParsing;

/**
 * Bounds the work or memory that a document can multiply, as by naming one large element from many
 * small ones. The limits on adjuncts come too late for that: they judge what has been made.
 */
public final class WorkBudget {
  /** About what an element or attribute takes on the heap, beside its text. */
  public static final int NODE = 100;

  private final String code;
  private final String message;
  private final LongConsumer spent;
  private long left;

  /** The code and message are those of the outcome when the amount is spent. */
  public WorkBudget(long amount, String code, String message) {
    this(amount, code, message, units -> {});
  }

  /** Makes a budget of bytes on the heap, and reports them to its guard. */
  public WorkBudget(long bytes, String code, String message, HeapGuard heap) {
    this(bytes, code, message, (LongConsumer) heap::allocating);
  }

  private WorkBudget(long amount, String code, String message, LongConsumer spent) {
    this.spent = spent;
    left = amount;
    this.code = code;
    this.message = message;
  }

  /** Allows as many bytes as the adjuncts of one document may take together. */
  public static WorkBudget ofMemory(ParseContext context) {
    Limits limits = context.limits();
    return new WorkBudget(
        limits.resultBytes(),
        "too-large",
        "The document's records exceed " + limits.resultBytes() + " bytes together: split it.",
        context.heap());
  }

  /** Returns about how many bytes an element takes with all its content. */
  public static long weight(XmlElement element) {
    long weight = NODE + element.ownTextLength();
    for (XmlAttribute attribute : element.attributes()) {
      weight += NODE / 2 + attribute.value().length();
    }
    for (XmlElement child = element.firstChild(); child != null; child = child.nextSibling()) {
      weight += weight(child);
    }
    return weight;
  }

  /**
   * Takes from what is left.
   *
   * @throws StopParsing if that is too little
   */
  public void spend(long amount, int line) {
    left -= amount;
    if (left < 0) {
      throw StopParsing.invalid(code, line, message);
    }
    spent.accept(amount);
  }
}
