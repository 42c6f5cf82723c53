package org.sitemeta.index.domain;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads a domain that was stored whole, as one JSON document, before targets and sources were rows.
 * Its status, its schedule and its sources come out as they were, whatever the settings are now.
 */
public final class LegacyDomainJson {
  private static final ObjectMapper MAPPER = DomainJson.MAPPER;

  private final JsonNode root;
  private final Domain domain;
  private final SourceReferenceCounter counter;

  private LegacyDomainJson(String name, ObjectNode root) throws JsonProcessingException {
    this.root = root;
    domain = MAPPER.treeToValue(withCopiesAs(root, "visits", "submitted"), Domain.class);
    domain.setName(name);
    counter = new SourceReferenceCounter(domain, SourceReferenceCounter.UNLIMITED);
  }

  /** Returns the domain with all its targets and sources in memory, as rows yet to be stored. */
  public static Domain read(String name, String json) {
    try {
      LegacyDomainJson legacy =
          new LegacyDomainJson(name, MAPPER.readValue(json, ObjectNode.class));
      legacy.readSources();
      legacy.readTargets();
      legacy.readIncomingLinks();
      legacy.countLinks();
      return legacy.domain;
    } catch (JsonProcessingException e) {
      throw DomainJson.damaged(name, e);
    }
  }

  private void readSources() throws JsonProcessingException {
    for (Map.Entry<String, JsonNode> each : root.path("sources").properties()) {
      Source source =
          MAPPER.treeToValue(
              withCopiesAs((ObjectNode) each.getValue(), "content", "address"), Source.class);
      Map<String, DiscoveredLink> links = new LinkedHashMap<>();
      for (JsonNode lead : each.getValue().path("leads")) {
        DiscoveredLink link = MAPPER.treeToValue(lead, DiscoveredLink.class);
        links.putIfAbsent(link.identity(), link);
      }
      source.setLinks(new SourceLinks(List.of(), List.copyOf(links.values()), List.of()));
      domain.addSource(each.getKey(), source);
    }
  }

  private void readTargets() throws JsonProcessingException {
    for (Map.Entry<String, JsonNode> each : root.path("targets").properties()) {
      // The other fields of a target had the names of these options.
      SubmissionOptions options = MAPPER.treeToValue(each.getValue(), SubmissionOptions.class);
      String spelling = each.getValue().path("target").asText();
      SubmittedTarget target =
          domain.submitted().changeTarget(each.getKey(), row -> row.submit(spelling, options));
      for (String key : SourceGraph.keysNamedBy(target.key())) {
        Source source = domain.source(key);
        if (source != null && target.isSite()) {
          source.reachability().setSiteMode(target.mode());
        } else if (source != null) {
          source.reachability().setDocumentMode(target.mode());
        }
      }
    }
    for (Map.Entry<String, JsonNode> each : root.path("forgottenTargets").properties()) {
      SubmissionOrderKey stamp = MAPPER.treeToValue(each.getValue(), SubmissionOrderKey.class);
      domain.submitted().changeTarget(each.getKey(), row -> row.forget(stamp));
    }
    domain.targets().inMemory().forEach(SubmittedTarget::markUnchanged);
  }

  private void readIncomingLinks() throws JsonProcessingException {
    boolean forgotten = domain.submitted().forgotten() != null && domain.targetCount() == 0;
    for (Map.Entry<String, JsonNode> each : root.path("referrals").properties()) {
      CrossDomainLink link = MAPPER.treeToValue(each.getValue(), CrossDomainLink.class);
      domain.crossDomainLinks().putIncoming(link);
      Source source = domain.source(each.getKey());
      if (source != null && !forgotten && !root.path("forgottenTargets").has(each.getKey())) {
        domain.crossDomainLinks().setAdmitted(each.getKey(), true);
        source.reachability().setOtherDomainsMode(link.mode());
      }
    }
  }

  /** A link was followed if its source was reached from a target and its destination is there. */
  private void countLinks() throws JsonProcessingException {
    Set<DiscoveredLink> outgoing = new HashSet<>();
    for (JsonNode reference : root.path("references")) {
      outgoing.add(MAPPER.treeToValue(reference.path("lead"), DiscoveredLink.class));
    }
    domain.sources().inMemory().forEach(counter::touch);
    while (counter.hasWork()) {
      for (Source source : counter.recount()) {
        if (source.reachability().mode() != RefreshMode.NONE) {
          source.setDiscovered(source.reachability().targetMode() == RefreshMode.NONE);
          followKnownLinks(source, outgoing);
        }
      }
    }
    domain.sources().inMemory().forEach(source -> source.setChanged(false));
    // The other domains have counted these links already.
    domain.crossDomainLinks().collectChanges(VisitPriority.REFRESH);
    domain.takeLinkChanges();
  }

  private void followKnownLinks(Source source, Set<DiscoveredLink> outgoing) {
    List<DiscoveredLink> followed = new ArrayList<>(source.followedLinks());
    List<DiscoveredLink> waiting = new ArrayList<>();
    for (DiscoveredLink link : source.links().waiting()) {
      Source destination = link.isCrossDomain() ? null : domain.source(link.source());
      if (destination == null && !outgoing.contains(link)) {
        waiting.add(link);
        continue;
      }
      if (destination != null && destination.reachability().link() == null) {
        destination.reachability().setLink(link, source.site());
      }
      counter.addLink(source, link);
      followed.add(link);
    }
    source.setLinks(new SourceLinks(followed, waiting, List.of()));
  }

  /** Some fields have moved into parts of their own, which take them from a copy of the whole. */
  private static ObjectNode withCopiesAs(ObjectNode whole, String... parts) {
    ObjectNode copy = MAPPER.createObjectNode().setAll(whole);
    for (String part : parts) {
      copy.set(part, whole);
    }
    return copy;
  }
}
