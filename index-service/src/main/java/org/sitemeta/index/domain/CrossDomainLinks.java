package org.sitemeta.index.domain;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** The links from one domain to other domains' documents, and from other domains to its own. */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
final class CrossDomainLinks {
  /** They are stored in the domain's row, so strangers must not be able to swell them. */
  private static final int MAX_INCOMING_CHARACTERS = 1_000_000;

  private final Map<String, CrossDomainLink> outgoing = new LinkedHashMap<>();
  private final Map<String, CrossDomainLink> incoming = new LinkedHashMap<>();

  /** The keys of the incoming links that are harvested. */
  private final Set<String> admitted = new TreeSet<>();

  private final transient Map<String, RefreshMode> modesBefore = new LinkedHashMap<>();
  private final transient List<CrossDomainLinkChange> changes = new ArrayList<>();

  int outgoingCount() {
    return outgoing.size();
  }

  boolean hasOutgoing(DiscoveredLink link) {
    return outgoing.containsKey(link.identity());
  }

  void countOutgoing(DiscoveredLink link, int more, int moreRefreshing) {
    CrossDomainLink known = outgoing.getOrDefault(link.identity(), new CrossDomainLink(link, 0, 0));
    modesBefore.putIfAbsent(link.identity(), known.mode());
    outgoing.put(link.identity(), known.plus(more, moreRefreshing));
  }

  /** Turns the counting since the last call into changes for the other domains. */
  void collectChanges(VisitPriority priority) {
    modesBefore.forEach(
        (identity, before) -> {
          CrossDomainLink counted = Objects.requireNonNull(outgoing.get(identity));
          if (counted.mode() != before) {
            changes.add(
                new CrossDomainLinkChange(counted.link(), before, counted.mode(), priority));
          }
          if (counted.count() <= 0) {
            outgoing.remove(identity);
          }
        });
    modesBefore.clear();
  }

  List<CrossDomainLinkChange> takeChanges() {
    List<CrossDomainLinkChange> taken = List.copyOf(changes);
    changes.clear();
    return taken;
  }

  /** Returns the incoming links by the keys of their sources, the oldest first. */
  Map<String, CrossDomainLink> incoming() {
    return Collections.unmodifiableMap(incoming);
  }

  void countIncoming(CrossDomainLinkChange change) {
    DiscoveredLink link = change.link();
    CrossDomainLink known = incoming.get(link.source());
    CrossDomainLink counted =
        change.applyTo(known == null ? new CrossDomainLink(link, 0, 0) : known);
    if (counted.count() <= 0) {
      incoming.remove(link.source());
    } else if (known != null || incomingCharacters() < MAX_INCOMING_CHARACTERS) {
      putIncoming(counted);
    }
  }

  void putIncoming(CrossDomainLink counted) {
    incoming.put(counted.link().source(), counted);
  }

  Set<String> admitted() {
    return Collections.unmodifiableSet(admitted);
  }

  void setAdmitted(String key, boolean isAdmitted) {
    if (isAdmitted) {
      admitted.add(key);
    } else {
      admitted.remove(key);
    }
  }

  private long incomingCharacters() {
    return incoming.values().stream().mapToLong(each -> each.link().size()).sum();
  }
}
