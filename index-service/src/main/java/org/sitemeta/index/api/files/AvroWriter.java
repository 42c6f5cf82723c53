package org.sitemeta.index.api.files;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.Deflater;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.specific.SpecificRecordBase;
import org.sitemeta.schemas.Codec;

/** Writes an Avro container file under the schema of a topic. */
final class AvroWriter<T extends SpecificRecordBase> implements RecordWriter<T> {
  /** The zero byte and schema id of a topic's value, which a container has no use for. */
  private static final int FRAME = 5;

  private final DataFileWriter<Object> file = new DataFileWriter<>(new GenericDatumWriter<>());
  private final Codec<T> codec;

  AvroWriter(OutputStream out, Schema schema, Codec<T> codec) throws IOException {
    this.codec = codec;
    // Deflate is the one compression that every Avro reader must have.
    file.setCodec(CodecFactory.deflateCodec(Deflater.BEST_SPEED));
    file.create(schema, out);
  }

  @Override
  public void write(T record) throws IOException {
    byte[] framed = codec.encode(record);
    file.appendEncoded(ByteBuffer.wrap(framed, FRAME, framed.length - FRAME));
  }

  @Override
  public void finish() throws IOException {
    file.flush();
  }
}
