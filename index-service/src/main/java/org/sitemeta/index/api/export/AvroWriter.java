package org.sitemeta.index.api.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.Deflater;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Topic;

/** Writes an Avro container file under the schema of the records topic. */
final class AvroWriter implements AdjunctWriter {
  private static final Codec<Adjunct> CODEC = Codec.records(BundledSchemas.INSTANCE);

  /** The zero byte and schema id of a topic's value, which a container has no use for. */
  private static final int FRAME = 5;

  private final DataFileWriter<Object> file = new DataFileWriter<>(new GenericDatumWriter<>());

  AvroWriter(OutputStream out) throws IOException {
    // Deflate is the one compression that every Avro reader must have.
    file.setCodec(CodecFactory.deflateCodec(Deflater.BEST_SPEED));
    file.create(BundledSchemas.latest(Topic.RECORDS).schema(), out);
  }

  @Override
  public void write(Adjunct adjunct) throws IOException {
    byte[] framed = CODEC.encode(adjunct);
    file.appendEncoded(ByteBuffer.wrap(framed, FRAME, framed.length - FRAME));
  }

  @Override
  public void flush() throws IOException {
    file.flush();
  }
}
