package org.sitemeta.parser.formats.ibl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.parser.input.text.Texts;
import org.sitemeta.parser.input.xml.WorkBudget;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.ParseContext;

/** Makes an adjunct of each channel and item, once the defaults have run. */
final class ListMapping {
  /** A longer identity is hashed, since each of a channel's items repeats it. */
  private static final int SHORT_IDENTITY = 200;

  private final Part file;
  private final Values values;
  private final ParseContext reading;
  private final WorkBudget memory;
  private final Checks checks;
  private final Summary summary;
  private final Statements statements;
  private final Schedule schedule;
  private final Map<String, Integer> linesOfIdentities = new HashMap<>();

  /** The channel whose items are being added, with its draft and identity. */
  private @Nullable Part channel;

  private AdjunctDraft channelDraft = new AdjunctDraft(IblFormat.NAME, "channel", 0);
  private String channelIdentity = "";
  private final Map<String, Integer> linesOfItemIds = new HashMap<>();

  ListMapping(Part file, Values values, ParseContext reading) {
    this.file = file;
    this.values = values;
    this.reading = reading;
    memory = WorkBudget.ofMemory(reading.limits());
    checks = new Checks(values, memory, reading);
    summary = new Summary(values, memory, reading);
    statements = new Statements(values, memory);
    schedule = new Schedule(values, reading);
  }

  /** Adds the items that a channel holds now. */
  void addItems(Part holder) {
    if (holder != channel) {
      open(holder);
    }
    for (Part item : holder.members()) {
      addItem(item);
    }
  }

  /** Adds the channel whose items were added last. */
  void addChannel(Part holder) {
    checks.check(holder);
    List<Part> inherited = inherited(holder);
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
    for (Part global : inherited) {
      summary.add(draft, global);
      statements.add(draft, draft.node(), global);
    }
    List<Part> all = new ArrayList<>(holder.children());
    all.addAll(inherited);
    schedule.add(all);
    reading.add(draft);
  }

  void finish() {
    checks.check(file);
    if (channel == null) {
      reading.warn("ibl-required", file.line, "Give this <ibl> a <channel>.");
      schedule.add(file.children());
    }
    schedule.finish(file.line);
  }

  private void open(Part holder) {
    if (channel == null) {
      reading.useDeclaredUrl(summary.link(holder, "self"));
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

  private void addItem(Part item) {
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
    reading.add(draft);
  }

  /** Returns the file's own elements that hold for a channel, which has none of their kind. */
  private List<Part> inherited(Part holder) {
    Set<String> overridden = new HashSet<>();
    for (Part child : holder.children()) {
      overridden.add(kind(child));
    }
    List<Part> inherited = new ArrayList<>();
    for (Part global : file.children()) {
      memory.spend(global.weight() / 2, holder.line);
      boolean onlyDefines = global.is("role") && Roles.relOf(global) == null;
      if (!onlyDefines && (overridden.isEmpty() || !overridden.contains(kind(global)))) {
        inherited.add(global);
      }
    }
    return inherited;
  }

  private static String kind(Part part) {
    return switch (part.name) {
      case "role" -> "role " + Roles.relOf(part);
      case "interval" -> "interval " + Schedule.relOf(part);
      default -> part.name;
    };
  }

  private void checkUnique(Map<String, Integer> lines, String key, Part part, String what) {
    Integer earlier = lines.putIfAbsent(key, part.line);
    if (earlier != null) {
      reading.warn(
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
