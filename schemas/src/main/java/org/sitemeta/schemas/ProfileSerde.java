package org.sitemeta.schemas;

/** The values of the profiles topic. */
public final class ProfileSerde extends ValueSerde<Profile> {
  public ProfileSerde() {
    super(Codec::profiles);
  }
}
