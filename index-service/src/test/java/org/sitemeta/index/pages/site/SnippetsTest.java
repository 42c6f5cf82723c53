package org.sitemeta.index.pages.site;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringReader;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.sitemeta.index.pages.SampleProfiles;
import org.sitemeta.index.pages.Samples;
import org.sitemeta.schemas.Profile;
import org.xml.sax.InputSource;

class SnippetsTest {
  private final Profile bakery = SampleProfiles.bakery().build();
  private final Profile hostile = SampleProfiles.hostile().build();

  @Test
  void theJsonLdDeclaresTheBusinessWithItsPlace() throws IOException {
    JsonNode json = jsonLd(bakery);

    assertThat(json.get("@type").asText()).isEqualTo("Bakery");
    assertThat(json.get("telephone").asText()).isEqualTo("+12075550142");
    assertThat(json.at("/address/addressLocality").asText()).isEqualTo("Portland");
    assertThat(json.at("/geo/longitude").asDouble()).isEqualTo(-70.2528);
    assertThat(json.at("/openingHoursSpecification/0/dayOfWeek")).hasSize(7);
  }

  @Test
  void theSmbmetaFileHasThePlaceAndAsksForTheMissingCode() throws XPathExpressionException {
    assertThat(smbmeta(bakery, "//*[local-name()='location']/@postalCode")).isEqualTo("04101");
    assertThat(smbmeta(bakery, "//*[@day='sun']/@close")).isEqualTo("2400");
    assertThat(smbmeta(bakery, "//comment()")).contains("NAICS");
  }

  @Test
  void aStrangersTextStaysTextInBoth() throws IOException, XPathExpressionException {
    assertThat(ProfileJsonLd.of(hostile)).containsOnlyOnce("</");
    assertThat(jsonLd(hostile).get("description").asText()).isEqualTo(hostile.getDescription());
    assertThat(smbmeta(hostile, "//*[local-name()='name']")).isEqualTo(Samples.MARKUP);
    assertThat(smbmeta(hostile, "//@code")).isEqualTo(Samples.MARKUP);
  }

  private static JsonNode jsonLd(Profile profile) throws IOException {
    String script = ProfileJsonLd.of(profile);
    return new ObjectMapper()
        .readTree(script.substring(script.indexOf('{'), script.lastIndexOf('<')));
  }

  private static String smbmeta(Profile profile, String path) throws XPathExpressionException {
    var file = new InputSource(new StringReader(ProfileSmbmeta.of(profile)));
    return XPathFactory.newInstance().newXPath().evaluate(path, file);
  }
}
