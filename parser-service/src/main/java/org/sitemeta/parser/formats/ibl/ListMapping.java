package org.sitemeta.parser.formats.ibl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.parser.input.xml.WorkBudget;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.text.Texts;

/** Makes an adjunct of each channel and item, once the defaults have run. */
final class ListMapping {
  /** A longer identity is hashed, since each of a channel's items repeats it. */
  private static final int SHORT_IDENTITY = 200;

  private final IblElement file;
  private final ValueDecoder values;
  private final ParseContext context;
  private final WorkBudget memory;
  private final StructureValidator checks;
  private final SummaryMapping summary;
  private final StatementMapping statements;
  private final RefreshSchedule schedule;
  private final Map<String, Integer> linesOfIdentities = new HashMap<>();

  /** The channel whose items are being added, with its draft and identity. */
  private @Nullable IblElement channel;

  private AdjunctDraft channelDraft = new AdjunctDraft(IblFormat.NAME, "channel", 0);
  private String channelIdentity = "";
  private final Map<String, Integer> linesOfItemIds = new HashMap<>();

  ListMapping(IblElement file, ValueDecoder values, ParseContext context) {
    this.file = file;
    this.values = values;
    this.context = context;
    memory = WorkBudget.ofMemory(context);
    checks = new StructureValidator(values, memory, context);
    summary = new SummaryMapping(values, memory, context);
    statements = new StatementMapping(values, memory);
    schedule = new RefreshSchedule(values, context);
  }

  /** Adds the items that a channel holds now. */
  void addItems(IblElement holder) {
    if (holder != channel) {
      open(holder);
    }
    for (IblElement item : holder.members()) {
      addItem(item);
    }
  }

  /** Adds the channel whose items were added last. */
  void addChannel(IblElement holder) {
    checks.check(holder);
    List<IblElement> inherited = inherited(holder);
    AdjunctDraft draft = channelDraft;
    draft.subject(
        Texts.first(
            summary.link(holder, "home"),
            summary.link(holder, "full"),
            summary.link(holder, "self")));
    draft.description(
        Texts.first(values.plain(holder, "description"), values.plain(holder, "tagline")));
    summary.fill(draft, holder);
    statements.addContent(draft, draft.node(), holder);
    for (IblElement global : inherited) {
      summary.add(draft, global);
      statements.add(draft, draft.node(), global);
    }
    List<IblElement> all = new ArrayList<>(holder.children());
    all.addAll(inherited);
    schedule.add(all);
    context.add(draft);
  }

  void finish() {
    checks.check(file);
    if (channel == null) {
      context.warn("ibl-required", file.line, "Give this <ibl> a <channel>.");
      schedule.add(file.children());
    }
    schedule.finish(file.line);
  }

  private void open(IblElement holder) {
    if (channel == null) {
      context.useDeclaredUrl(summary.link(holder, "self"));
    }
    channel = holder;
    linesOfItemIds.clear();
    String id = holder.value("id");
    String identity =
        identity(
            "id",
            id,
            identity(
                "link",
                summary.link(holder, "self"),
                identity("title", values.plain(holder, "title"), null)));
    channelIdentity = identity == null ? "" : "channel " + identity;
    if (channelIdentity.length() > SHORT_IDENTITY) {
      channelIdentity = AdjunctIds.of("channel ", channelIdentity);
    }
    channelDraft = new AdjunctDraft(IblFormat.NAME, "channel", holder.line);
    channelDraft.identity(identity == null ? null : channelIdentity);
    if (id != null) {
      checkUnique(linesOfIdentities, channelIdentity, holder, "id");
    }
  }

  private void addItem(IblElement item) {
    checks.check(item);
    String id = item.value("id");
    String guid = values.plain(item, "guid");
    String self = summary.link(item, "self");
    String full = summary.link(item, "full");
    String identity;
    if (guid != null) {
      identity = "guid " + guid;
      checkUnique(linesOfIdentities, identity, item, "guid");
    } else if (id != null) {
      identity = channelIdentity + "\nid " + id;
    } else {
      identity = identity("link", self != null ? self : full, null);
    }
    if (id != null) {
      checkUnique(linesOfItemIds, id, item, "id");
    }
    AdjunctDraft draft =
        new AdjunctDraft(IblFormat.NAME, "item", item.line).identity(identity).parent(channelDraft);
    draft.subject(full != null ? full : self != null ? self : summary.permalink(item));
    String brief = values.plain(item, "summary");
    draft.normalizedDescription(brief != null ? brief : values.plain(item, "content"));
    summary.fill(draft, item);
    statements.addContent(draft, draft.node(), item);
    context.add(draft);
  }

  /** Returns the file's own elements that hold for a channel, which has none of their kind. */
  private List<IblElement> inherited(IblElement holder) {
    Set<String> overridden = new HashSet<>();
    for (IblElement child : holder.children()) {
      overridden.add(kind(child));
    }
    List<IblElement> inherited = new ArrayList<>();
    for (IblElement global : file.children()) {
      memory.spend(global.weight() / 2, holder.line);
      boolean onlyDefines = global.is("role") && RoleResolver.relOf(global) == null;
      if (!onlyDefines && (overridden.isEmpty() || !overridden.contains(kind(global)))) {
        inherited.add(global);
      }
    }
    return inherited;
  }

  private static String kind(IblElement part) {
    return switch (part.name) {
      case "role" -> "role " + RoleResolver.relOf(part);
      case "interval" -> "interval " + RefreshSchedule.relOf(part);
      default -> part.name;
    };
  }

  private void checkUnique(Map<String, Integer> lines, String key, IblElement part, String what) {
    Integer earlier = lines.putIfAbsent(key, part.line);
    if (earlier != null) {
      context.warn(
          "ibl-duplicate",
          part.line,
          "The <"
              + part.name
              + "> of line "
              + earlier
              + " has the same "
              + what
              + ": change one of them.");
    }
  }

  private static @Nullable String identity(
      String kind, @Nullable String text, @Nullable String otherwise) {
    return text == null ? otherwise : kind + ' ' + text;
  }
}
