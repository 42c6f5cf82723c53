package org.sitemeta.cli.extract.sites;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.sitemeta.cli.extract.reading.Converter;
import org.sitemeta.common.content.BodyCompression;
import org.sitemeta.common.warc.Capture;
import org.sitemeta.common.warc.WarcEntry;

/**
 * The captures of one archive on disk. In {@code data}, each is two lengths, a {@link
 * StoredCapture} and its compressed body. In {@code keys}, each is its {@link CaptureKeys} and its
 * length in the data, so that sorting reads no body.
 */
public record CaptureFiles(Path data, Path keys) {
  /** They name the layout, so that a rerun by a version with another one starts afresh. */
  public static final String DATA_ENDING = "data1";

  public static final String KEYS_ENDING = "keys1";

  /** Turns an entry into its bytes in both files. */
  public static final Converter<Encoded> ENCODER =
      new Converter<>() {
        @Override
        public Encoded convert(WarcEntry entry) {
          return entry instanceof Capture capture
              ? new Encoded(StoredCapture.of(capture), capture.body())
              : new Encoded(StoredCapture.of((WarcEntry.Revisit) entry), new byte[0]);
        }

        @Override
        public long bytes(Encoded result) {
          return result.header.length + (long) result.body.length;
        }
      };

  private static final int LENGTHS_BYTES = 2 * Integer.BYTES;
  private static final int KEY_BYTES = CaptureKeys.BYTES + Long.BYTES;

  /** One capture, ready to be written. */
  public static final class Encoded {
    private final byte[] header;
    private final byte[] body;
    private final CaptureKeys keys;

    private Encoded(StoredCapture capture, byte[] plain) {
      header = capture.encode();
      body =
          plain.length == 0
              ? plain
              : BodyCompression.bytes(BodyCompression.pack(plain, plain.length));
      keys = CaptureKeys.of(capture);
    }

    public void writeTo(OutputStream dataFile, OutputStream keysFile) throws IOException {
      dataFile.write(
          ByteBuffer.allocate(LENGTHS_BYTES).putInt(header.length).putInt(body.length).array());
      dataFile.write(header);
      dataFile.write(body);
      ByteBuffer key = ByteBuffer.allocate(KEY_BYTES);
      keys.write(key).putLong((long) LENGTHS_BYTES + header.length + body.length);
      keysFile.write(key.array());
    }
  }

  /** Is given each capture's keys and its offset in the data. */
  interface KeyVisitor {
    void visit(CaptureKeys keys, long offset) throws IOException;
  }

  void forEachKey(KeyVisitor visitor) throws IOException {
    byte[] entry = new byte[KEY_BYTES];
    long offset = 0;
    try (InputStream in = new BufferedInputStream(Files.newInputStream(keys))) {
      while (in.readNBytes(entry, 0, KEY_BYTES) == KEY_BYTES) {
        ByteBuffer bytes = ByteBuffer.wrap(entry);
        visitor.visit(CaptureKeys.read(bytes), offset);
        offset += bytes.getLong();
      }
    }
    if (offset != Files.size(data)) {
      throw new IOException(keys + " does not fit its data: delete it and run again");
    }
  }

  /** A run may have more archives than a process may have open files, so none stays open. */
  byte[] readHeader(long offset) throws IOException {
    try (FileChannel file = FileChannel.open(data)) {
      int length = DiskIndex.readFully(file, offset, LENGTHS_BYTES).getInt();
      return BodyCompression.bytes(DiskIndex.readFully(file, offset + LENGTHS_BYTES, length));
    }
  }

  byte[] readBody(long offset, int bodyBytes) throws IOException {
    if (bodyBytes == 0) {
      return new byte[0];
    }
    try (FileChannel file = FileChannel.open(data)) {
      ByteBuffer lengths = DiskIndex.readFully(file, offset, LENGTHS_BYTES);
      long start = offset + LENGTHS_BYTES + lengths.getInt();
      return BodyCompression.unpack(DiskIndex.readFully(file, start, lengths.getInt()), bodyBytes);
    }
  }
}
