package org.sitemeta.system.deploy;

import java.net.URI;
import org.sitemeta.testing.LoopbackWeb;

/** A site with one business, to send through the pipeline. */
final class Shop {
  static final String TITLE = "Corner Bakery";

  private Shop() {}

  static void serve(LoopbackWeb web, String domain) {
    web.serve(
        domain + "/smbmeta.xml",
        "application/xml",
        """
        <smbmeta version="0.9">
          <business domain="%s"><name>%s</name><description>Bread.</description></business>
        </smbmeta>
        """
            .formatted(domain, TITLE));
  }

  static void awaitHarvest(URI index, String domain) {
    URI status = index.resolve("/v1/domains/" + domain);
    Tools.await("the harvest of " + domain)
        .until(() -> Http.parse(Http.get(status).body()).path("state").asText().equals("done"));
  }
}
