package org.sitemeta.schemas;

/** The values of the records topic. */
public final class AdjunctSerde extends ValueSerde<Adjunct> {
  public AdjunctSerde() {
    super(Codec::records);
  }
}
