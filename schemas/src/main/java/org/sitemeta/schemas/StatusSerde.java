package org.sitemeta.schemas;

/** The values of the statuses topic. */
public final class StatusSerde extends ValueSerde<DomainStatus> {
  public StatusSerde() {
    super(Codec::statuses);
  }
}
