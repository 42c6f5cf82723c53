package org.sitemeta.index.profile;

import java.util.Set;

/** Hosts on which a page is one user's, so that the host's profile says nothing of that user. */
public final class SharedPlatforms {
  private static final Set<String> HOSTS =
      Set.of(
          ("facebook.com fb.com fb.me instagram.com twitter.com x.com linkedin.com youtube.com youtu.be"
                  + " tiktok.com pinterest.com threads.net threads.com bsky.app xing.com vk.com snapchat.com"
                  + " reddit.com github.com gitlab.com vimeo.com flickr.com soundcloud.com twitch.tv"
                  + " behance.net dribbble.com medium.com patreon.com linktr.ee about.me bio.link"
                  + " beacons.ai calendly.com t.me wa.me m.me discord.gg discord.com meetup.com"
                  + " sites.google.com maps.google.com docs.google.com drive.google.com"
                  + " play.google.com accounts.google.com apps.apple.com g.page g.co goo.gl bit.ly"
                  + " tinyurl.com crunchbase.com angel.co wellfound.com wikipedia.org"
                  + " nextdoor.com foursquare.com yellowpages.com yell.com bbb.org thumbtack.com"
                  + " doordash.com ubereats.com grubhub.com toasttab.com booking.com fiverr.com"
                  + " upwork.com etsy.com")
              .split(" ", -1));

  /** These have a domain in each country. */
  private static final Set<String> BRANDS =
      Set.of(
          "amazon",
          "google",
          "ebay",
          "yelp",
          "tripadvisor",
          "pinterest",
          "airbnb",
          "eventbrite",
          "opentable",
          "houzz",
          "trustpilot",
          "glassdoor",
          "indeed");

  private SharedPlatforms() {}

  public static boolean contains(String site) {
    return HOSTS.contains(site)
        || HOSTS.contains(Sites.domain(site))
        || BRANDS.contains(Sites.label(site));
  }
}
