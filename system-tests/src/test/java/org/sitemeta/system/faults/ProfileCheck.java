package org.sitemeta.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sitemeta.common.content.PlainJson;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.index.profile.ProfileBuilder;
import org.sitemeta.index.profile.SiteInput;
import org.sitemeta.index.profile.SourceResult;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Profile;

/** Works out the profiles again from the statuses and adjuncts, and follows their changes. */
final class ProfileCheck {
  private final Pipeline pipeline;
  private final Map<String, Long> polledVersions = new HashMap<>();
  private String cursor = "";

  ProfileCheck(Pipeline pipeline) {
    this.pipeline = pipeline;
  }

  /** Reads all changes, and checks that each follows its site's last one. */
  private void pollChanges() {
    JsonNode page;
    do {
      page = pipeline.get("/v1/changes?limit=1000&cursor=" + cursor);
      for (JsonNode change : page.get("items")) {
        long version = change.get("version").asLong();
        Long before = polledVersions.put(change.get("site").asText(), version);
        if (change.get("erased").isNull()) {
          assertThat(version).as("%s", change).isEqualTo(before == null ? 1 : before + 1);
        }
      }
      cursor = page.get("next").asText();
    } while (page.get("more").asBoolean());
  }

  /** Checks that each profile is what the function makes of the store, and its last change. */
  void assertFollowTheStore(Map<String, Profile> profiles, List<Adjunct> store, Set<String> sites) {
    assertThat(profiles.keySet()).isEqualTo(sites);
    pollChanges();
    Map<String, List<Adjunct>> bySource = new HashMap<>();
    for (Adjunct adjunct : store) {
      String source = WebUrl.parse(adjunct.getSourceUrl()).sourceKey();
      bySource.computeIfAbsent(source, unused -> new ArrayList<>()).add(adjunct);
    }
    for (JsonNode status : pipeline.items("/v1/domains?limit=1000")) {
      String site = status.get("domain").asText();
      Profile stored = profiles.get(site);
      if (stored != null) {
        SiteInput input = SiteInput.of(site, List.of(), sources(status, bySource));
        assertThat(PlainJson.of(ProfileBuilder.build(input, stored)))
            .isEqualTo(PlainJson.of(stored));
        assertThat(polledVersions.get(site)).as(site).isEqualTo(stored.getVersion());
      }
    }
  }

  private static List<SourceResult> sources(JsonNode status, Map<String, List<Adjunct>> bySource) {
    List<SourceResult> sources = new ArrayList<>();
    for (JsonNode source : status.get("sources")) {
      WebUrl url = WebUrl.parse(source.get("url").asText());
      sources.add(
          new SourceResult(
              url.toString(),
              null,
              Roles.ofPath(url.resource()),
              source.get("outcome").textValue(),
              source.get("reason").textValue(),
              bySource.getOrDefault(url.sourceKey(), List.of())));
    }
    return sources;
  }
}
