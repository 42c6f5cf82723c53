package org.sitemeta.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.SiteResults.harvest;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sitemeta.embedded.EmbeddedKafka;
import org.sitemeta.embedded.Ports;
import org.sitemeta.index.publish.ProfilesTopic;
import org.sitemeta.testing.TopicReader;
import org.slf4j.LoggerFactory;

class ForbiddenProfilesTopicIT {
  private static final String PHONE = "+12077721142";
  private static final Map<String, String> WITH_ACLS =
      Map.of(
          "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
          "allow.everyone.if.no.acl.found", "true");

  @Test
  void allElseWorksWhileTheTopicIsMissingOrCannotBeWrittenAndThenItCatchesUp(@TempDir Path folder)
      throws Exception {
    ListAppender<ILoggingEvent> log = new ListAppender<>();
    log.list = new CopyOnWriteArrayList<>();
    try (EmbeddedKafka kafka = new EmbeddedKafka(folder, Ports.free(), WITH_ACLS).start();
        Admin admin = Admin.create(Map.of("bootstrap.servers", kafka.bootstrapServers()))) {
      // Without a right to create in the whole cluster, each topic's own rights decide.
      var cluster = new ResourcePattern(ResourceType.CLUSTER, "kafka-cluster", PatternType.LITERAL);
      admin.createAcls(List.of(allow(cluster, AclOperation.ALL))).all().get();
      admin.createAcls(List.of(deny(cluster, AclOperation.CREATE))).all().get();
      var topic = new ResourcePattern(ResourceType.TOPIC, "acl.profiles", PatternType.LITERAL);
      AclBinding nothing = deny(topic, AclOperation.ALL);
      AclBinding noWriting = deny(topic, AclOperation.WRITE);
      admin.createAcls(List.of(allow(topic, AclOperation.ALL), nothing, noWriting)).all().get();
      var archives = new ResourcePattern(ResourceType.TOPIC, "acl.archives", PatternType.LITERAL);
      admin.createAcls(List.of(deny(archives, AclOperation.ALL))).all().get();
      Logger logger = (Logger) LoggerFactory.getLogger(ProfilesTopic.class);
      log.start();
      logger.addAppender(log);

      try (Rig rig =
              new Rig(
                  Map.of(
                      "kafka.bootstrap.servers",
                      kafka.bootstrapServers(),
                      "sitemeta.topic-prefix",
                      "acl."));
          TopicReader profiles = new TopicReader(rig.settings, "profiles")) {
        assertAllElseWorks(rig, "missing.test", 1);
        assertThat(log.list.get(0).getFormattedMessage())
            .contains("Create the topic acl.profiles with cleanup.policy=compact");

        assertThat(rig.call("GET", "/v1/stats").at("/archives/left").asInt(-1)).isZero();
        admin.deleteAcls(List.of(nothing.toFilter())).all().get();
        Awaitility.await("a refused write")
            .atMost(1, TimeUnit.MINUTES)
            .until(() -> log.list.size() > 1);
        assertAllElseWorks(rig, "read-only.test", 2);

        admin.deleteAcls(List.of(noWriting.toFilter())).all().get();
        rig.awaitPublished("profile_outbox");
        assertThat(profiles.latest()).containsOnlyKeys("missing.test", "read-only.test");
      } finally {
        logger.detachAppender(log);
      }
    }
  }

  private static void assertAllElseWorks(Rig rig, String site, int waiting) {
    harvest(rig, site, PHONE);
    assertThat(rig.published(site)).containsExactly("Mill");
    assertThat(rig.call("GET", "/v1/profiles/" + site).at("/phones/0").asText()).isEqualTo(PHONE);
    rig.awaitAnswer(
        "/v1/stats",
        stats ->
            stats.get("unpublished").asInt() == 0
                && stats.get("unpublishedProfiles").asInt() == waiting);
    assertThat(rig.call("GET", "/health/readiness").get("status").asText()).isEqualTo("UP");
  }

  private static AclBinding allow(ResourcePattern resource, AclOperation operation) {
    return new AclBinding(
        resource, new AccessControlEntry("User:*", "*", operation, AclPermissionType.ALLOW));
  }

  private static AclBinding deny(ResourcePattern resource, AclOperation operation) {
    return new AclBinding(
        resource, new AccessControlEntry("User:*", "*", operation, AclPermissionType.DENY));
  }
}
