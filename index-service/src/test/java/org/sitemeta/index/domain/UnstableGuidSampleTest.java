package org.sitemeta.index.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.Results.adjunct;
import static org.sitemeta.index.Results.parsed;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.ParsedAdjunct;
import org.sitemeta.schemas.VisitSource;

class UnstableGuidSampleTest {
  private static final String FEED = "a.test/feed";

  private final DomainFixture fixture = new DomainFixture();

  @BeforeEach
  void submit() {
    fixture.submit("https://" + FEED);
  }

  @Test
  void aFeedWithNewGuidsTwiceInARowIsReadByItsLinksFromThenOn() {
    fetch("x", "a", "b", "c");
    fetch("y", "a", "b", "c");
    assertThat(fetch("z", "new", "a", "b").getRole()).isEqualTo("document");

    VisitSource first = fetch("", "new", "a", "b");
    assertThat(first.getRole()).isEqualTo(Roles.identifyingByLinks("document"));
    assertThat(first.getBodyHash()).isNull();

    fixture.submit("https://" + FEED);
    VisitSource later = fetch("", "new", "a", "b");
    assertThat(later.getRole()).isEqualTo(first.getRole());
    assertThat(later.getBodyHash()).isNotNull();
  }

  @Test
  void aFeedThatChangesItsGuidsOnceKeepsThem() {
    fetch("x", "a", "b", "c");
    fetch("y", "a", "b", "c");
    fetch("y", "a", "b", "c");
    fetch("z", "a", "b", "c");
    assertThat(fetch("z", "a").getRole()).isEqualTo("document");
  }

  @Test
  void aBusyFeedWhoseItemsRollOffKeepsItsGuids() {
    fetch("x", "a", "b", "c");
    fetch("x", "d", "e", "f");
    fetch("x", "f", "g", "h");
    fetch("x", "i", "j", "k");
    assertThat(fetch("x", "l").getRole()).isEqualTo("document");
  }

  /** Answers the next visit with items whose guids begin alike, and returns what it asked for. */
  private VisitSource fetch(String guid, String... titles) {
    return fixture
        .visit(
            (visit, source) -> {
              Parsed result = parsed(visit, source);
              List<ParsedAdjunct> adjuncts = new ArrayList<>();
              adjuncts.add(adjunct(visit, source, "channel", "rss", "channel", "News"));
              for (String title : titles) {
                adjuncts.add(adjunct(visit, source, guid + title, "rss", "item", title));
              }
              result.setAdjuncts(adjuncts);
              return result;
            })
        .getSources()
        .get(0);
  }
}
