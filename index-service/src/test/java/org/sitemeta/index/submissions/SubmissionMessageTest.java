package org.sitemeta.index.submissions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.sitemeta.common.identity.Target;
import org.sitemeta.index.submissions.SubmissionMessage.Accepted;
import org.sitemeta.index.submissions.SubmissionMessage.Entry;
import org.sitemeta.index.submissions.SubmissionMessage.Refused;
import org.sitemeta.schemas.Action;
import org.sitemeta.schemas.Submission;

class SubmissionMessageTest {
  @Test
  void aBareDomainHasTheSchemasDefaults() {
    Submission expected = new Submission("a.test", Action.HARVEST, null, false, true, false);
    assertThat(SubmissionMessage.read("a.test".getBytes(UTF_8)))
        .containsExactly(new Accepted(1, Target.parse("a.test"), expected));
  }

  @Test
  void jsonSetsEachOption() {
    String json =
        """
        {"target":"a.test","action":"forget","reference":"r","urgent":true,\
        "refresh":false,"only_if_new":true}""";
    Submission expected = new Submission("a.test", Action.FORGET, "r", true, false, true);
    assertThat(SubmissionMessage.read(json.getBytes(UTF_8)))
        .containsExactly(new Accepted(1, Target.parse("a.test"), expected));
  }

  @Test
  void aMessageWithoutATargetIsRefusedUnlessItIsARemark() {
    assertThat(SubmissionMessage.read(null))
        .containsExactly(new Refused(1, "", "the message has no value"));
    assertThat(SubmissionMessage.read(new byte[0]))
        .containsExactly(new Refused(1, "", "the message is empty"));
    assertThat(SubmissionMessage.read("[]".getBytes(UTF_8)))
        .containsExactly(new Refused(1, "[]", "the message holds no target"));
    assertThat(SubmissionMessage.read("# remark".getBytes(UTF_8))).isEmpty();
  }

  @Test
  void brokenJsonIsKeptWhole() {
    assertThat(SubmissionMessage.read("[\"a.te".getBytes(UTF_8)))
        .containsExactly(
            new Refused(1, "[\"a.te", "the JSON is cut off; nothing after it was read"));
  }

  @Test
  void aReferenceThatTheDatabaseCannotHoldIsRefused() {
    assertThat(withReference("x".repeat(1024))).isInstanceOf(Accepted.class);
    assertThat(withReference("x".repeat(1025))).isInstanceOf(Refused.class);
    assertThat(withReference("a\0")).isInstanceOf(Refused.class);
    assertThat(withReference("\ud83d")).isInstanceOf(Refused.class);
    assertThat(withReference("\ud83d\ude00")).isInstanceOf(Accepted.class);
  }

  private static Entry withReference(String reference) {
    return SubmissionMessage.check(
        new Submission("a.test", Action.HARVEST, reference, false, true, false));
  }
}
