package org.sitemeta.schemas;

/** The values of the dead letters topic. */
public final class DeadLetterSerde extends ValueSerde<DeadLetter> {
  public DeadLetterSerde() {
    super(Codec::deadLetters);
  }
}
