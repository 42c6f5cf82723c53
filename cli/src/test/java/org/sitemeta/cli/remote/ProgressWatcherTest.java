package org.sitemeta.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgressWatcherTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSettledSystemLacksProfilesWhileItMakesThoseFromBeforeAnUpgrade(boolean backfilling) {
    JsonNode stats =
        JsonNodeFactory.instance
            .objectNode()
            .put("submissionBacklog", 0)
            .put("pendingDomains", 0)
            .put("unpublished", 0)
            .put("backfillingProfiles", backfilling);

    assertThat(ProgressWatcher.isSettled(stats)).isTrue();
    assertThat(ProgressWatcher.hasAllProfiles(stats)).isEqualTo(!backfilling);
  }
}
