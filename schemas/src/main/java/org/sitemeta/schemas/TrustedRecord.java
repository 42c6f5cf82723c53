package org.sitemeta.schemas;

import org.apache.avro.specific.SpecificRecordBase;
import org.apache.avro.util.ClassSecurityValidator;

/**
 * The base of the generated records. Avro loads no generated class that it was not told to trust,
 * and this tells it before any of ours is used, also by a program that only builds one.
 */
public abstract class TrustedRecord extends SpecificRecordBase {
  static {
    ClassSecurityValidator.setGlobal(
        ClassSecurityValidator.composite(
            ClassSecurityValidator.getGlobal(),
            type -> type.getPackageName().equals(TrustedRecord.class.getPackageName())));
  }

  TrustedRecord() {}
}
