package org.sitemeta.parser.values.positions;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MapUrlsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://www.google.com/maps/search/?api=1&query=55.97%2C-3.17",
        "https://maps.google.co.uk/?q=55.97,+-3.17&z=5",
        "//maps.google.com/maps?ll=55.97,-3.17&amp;z=16",
        "https://www.google.de/maps/place/Crumb/@55.9,-3.1,11z/data=!4m5!8m2!3d55.97!4d-3.17",
        "https://www.google.com/maps/@55.97,-3.17,17.5z",
        "https://www.google.com/maps/dir/?api=1&destination=55.97,-3.17",
        "https://www.google.com/maps/dir/50.1,1.1/55.97,-3.17/",
        "https://www.google.com/maps/dir//Crumb/@53.0,-1.0,14z/data=!1m5!2m2!1d-3.17!2d55.97",
        "https://www.google.com/maps/embed?pb=!1m18!1m12!1m3!1d2233.5!2d-3.17!3d55.97!2m3",
        "https://maps.googleapis.com/maps/api/staticmap?markers=color:red%7C55.97,-3.17",
        "https://www.openstreetmap.org/?mlat=55.97&mlon=-3.17#map=8/55.0/-3.0",
        "https://www.openstreetmap.org/#map=18/55.97/-3.17",
        "https://www.openstreetmap.org/export/embed.html?bbox=1,2,3,4&marker=55.97%2C-3.17",
        "https://maps.apple.com/?ll=55.97,-3.17&q=Crumb",
        "https://www.bing.com/maps?cp=55.97~-3.17&lvl=16",
        "https://bing.com/maps/default.aspx?rtp=~pos.55.97_-3.17_Crumb",
        "https://waze.com/ul?ll=55.97,-3.17",
        "geo:55.97,-3.17;u=30",
        "geo:0,0?q=55.97,-3.17(Crumb)"
      })
  void aMarkerOrACloseViewGivesThePosition(String url) {
    assertThat(MapUrls.position(url)).isEqualTo(new Position(55.97, -3.17));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://www.google.com/maps/search/?api=1&query=3+Quay+Lane",
        "https://www.google.com/maps/@55.97,-3.17,6z",
        "https://www.google.com/maps/embed?pb=!1m3!1d9000000.5!2d-3.17!3d55.97",
        "https://www.google.com/maps/dir/Leith/Perth/@56.1,-3.3,14z",
        "https://maps.google.com/?q=0.0,0.0",
        "https://maps.google.com/?q=95.5,1.5",
        "https://maps.google.com/?q=Crumb&sll=37.06,-95.67",
        "https://www.google.com/search?q=55.97,-3.17",
        "https://shop.test/maps?q=55.97,-3.17"
      })
  void wordsAWideViewOrAnotherSiteGiveNone(String url) {
    assertThat(MapUrls.position(url)).isNull();
  }
}
