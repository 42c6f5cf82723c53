package org.sitemeta.parser.formats.ibl;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.input.xml.WorkBudget;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.input.xml.XmlReader;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.StopParsing;
import org.sitemeta.parser.text.Texts;

/**
 * Reads a list in batches. A file of up to about a megabyte is one batch, so its defaults see all
 * of it. In a larger one they see the file's and the channel's own elements, and the batch's items.
 */
final class ListReader {
  private static final long BATCH = 4 << 20;

  private final XmlReader xml;
  private final ParseContext context;
  private final IblElement file;
  private final DefaultsRuleReader ruleReader;
  private final DefaultsProcessor defaults;
  private final ListMapping mapping;
  private final IdentityHashMap<IblElement, List<DefaultsRule>> rules = new IdentityHashMap<>();

  /** The weight of what the next batch lets go of, and of what stays. */
  private long inBatch;

  private long inHeads;

  ListReader(XmlReader xml, ParseContext context) {
    this.xml = xml;
    this.context = context;
    file = IblElement.of(xml.root(), null);
    ruleReader = new DefaultsRuleReader(context);
    ValueDecoder values = new ValueDecoder(isVersion11(xml.root()));
    defaults = new DefaultsProcessor(context, values);
    mapping = new ListMapping(file, values, context);
  }

  void read() {
    XmlElement root = xml.root();
    boolean channels = false;
    for (XmlElement child = xml.next(root); child != null; child = xml.next(root)) {
      if (child.is("channel")) {
        channels = true;
        if (inBatch > BATCH) {
          finishBatch(null);
        }
        channel(child);
      } else {
        inHeads += head(child, file, channels ? "the first <channel>" : null);
      }
    }
    finishBatch(null);
    mapping.finish();
  }

  private void channel(XmlElement element) {
    IblElement channel = IblElement.of(element, file);
    file.add(channel);
    long own = WorkBudget.weight(element);
    inHeads += own;
    boolean items = false;
    for (XmlElement child = xml.next(element); child != null; child = xml.next(element)) {
      if (child.is("item")) {
        items = true;
        if (inBatch > BATCH && !channel.members().isEmpty()) {
          finishBatch(channel);
        }
        channel.add(IblElement.of(xml.complete(child), channel));
        inBatch += WorkBudget.weight(child);
      } else {
        long weight = head(child, channel, items ? "the first <item>" : null);
        own += weight;
        inHeads += weight;
      }
    }
    inHeads -= own;
    inBatch += own;
  }

  /** Takes an element that is no channel or item, and returns its weight. */
  private long head(XmlElement element, IblElement holder, @Nullable String belongsBefore) {
    long weight = WorkBudget.weight(xml.complete(element));
    if (inHeads + weight > context.limits().resultBytes() / 4) {
      throw StopParsing.invalid(
          "too-large",
          element.line(),
          "There is too much outside the items: shorten <" + holder.name + ">.");
    }
    if (belongsBefore != null && element.isOwn() && Vocabulary.isKnown(element.name())) {
      context.warn(
          "ibl-order",
          element.line(),
          "Move this <" + element.name() + "> before " + belongsBefore + ".");
    }
    if (element.isOwn() && DefaultsRuleReader.isRule(element.name())) {
      ruleReader.read(element, rules.computeIfAbsent(holder, unused -> new ArrayList<>()));
    } else {
      holder.add(IblElement.of(element, holder));
    }
    return weight;
  }

  /** A default only fills a gap, so a channel's override the file's by running first. */
  private void finishBatch(@Nullable IblElement unfinished) {
    for (IblElement channel : List.copyOf(file.members())) {
      defaults.apply(rules.getOrDefault(channel, List.of()), channel);
    }
    defaults.apply(rules.getOrDefault(file, List.of()), file);
    for (IblElement channel : file.members()) {
      mapping.addItems(channel);
      channel.dropMembers();
      if (channel != unfinished) {
        mapping.addChannel(channel);
        rules.remove(channel);
      }
    }
    file.dropMembers();
    if (unfinished != null) {
      file.add(unfinished);
    }
    inBatch = 0;
  }

  private boolean isVersion11(XmlElement root) {
    String version = root.value("version");
    String namespace = root.namespace();
    if (!namespace.startsWith(Vocabulary.NAMESPACES)) {
      context.warn(
          "ibl-namespace", root.line(), "Give <ibl> xmlns=\"" + Vocabulary.NAMESPACE + "\".");
    }
    if (version == null) {
      context.warn("ibl-required", root.line(), "Give <ibl> its version, 1.0 or 1.1.");
      return namespace.startsWith(Vocabulary.NAMESPACES + "1.1");
    }
    if (!version.equals("1.0") && !version.equals("1.1")) {
      context.warn(
          "ibl-bad-value",
          root.line(),
          "Write the version as 1.0 or 1.1, not " + Texts.quote(version) + ".");
    }
    return version.compareTo("1.1") >= 0;
  }
}
