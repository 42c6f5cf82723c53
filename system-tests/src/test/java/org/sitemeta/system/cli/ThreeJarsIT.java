package org.sitemeta.system.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.testing.LoopbackWeb;
import org.sitemeta.testing.Servers;
import org.sitemeta.testing.ServiceJar;
import org.sitemeta.testing.ServiceJar.Replica;
import org.sitemeta.testing.TopicReader;

class ThreeJarsIT {
  private static final String TOKEN = "a-token-for-this-test";

  @Test
  void aDomainGoesThroughTheThreeJarsAsSeparateProcesses() {
    Map<String, String> settings = Servers.shared().newSettings();
    try (LoopbackWeb web = new LoopbackWeb()) {
      web.serve("shop.test/site.idx", "text/plain", "Name: shop.test\nOrganization: A shop\n");
      settings.put("sitemeta.fetch.connect-to", String.join(",", web.connectTo()));
      settings.put("sitemeta.fetch.host-delay", "0");
      settings.put("sitemeta.api.token", TOKEN);
      try (Replica fetcher = ServiceJar.FETCHER.start(settings);
          Replica parser = ServiceJar.PARSER.start(settings);
          Replica index = ServiceJar.INDEX.start(settings);
          TopicReader records = new TopicReader(settings, "records")) {
        List.of(fetcher, parser, index).forEach(Replica::awaitReady);
        String server = "--server=" + index.uri();

        assertThat(Packaged.run("submit", "shop.test", server).errors()).contains("--token");
        assertThat(Packaged.run("submit", "shop.test", server, "--token", TOKEN).lines()).isEmpty();

        Adjunct record =
            Codec.records(BundledSchemas.INSTANCE).decode(records.await(1).get(0).value());
        assertThat(record.getTitle()).isEqualTo("A shop");
        assertThat(new Api(index.uri().toString()).adjuncts(""))
            .containsOnlyKeys("shop.test/" + record.getAdjunctId());

        assertThat(Packaged.run("restore", server, "--token", TOKEN).lines()).hasSize(1);
        assertThat(records.await(2).get(1).key()).isEqualTo("shop.test/" + record.getAdjunctId());
      }
    }
  }
}
