package org.sitemeta.index.api.files;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes rows of typed values as a Parquet file, compressed with Zstandard. */
public final class ParquetFileWriter implements RecordWriter<List<@Nullable Object>> {
  /** A row group stays in memory until it is full, and a server writes several files at once. */
  private static final long ROW_GROUP_BYTES = 4 << 20;

  private static final int PAGE_BYTES = 128 << 10;

  private final ParquetWriter<List<@Nullable Object>> file;

  public ParquetFileWriter(OutputStream out, List<Column> columns) throws IOException {
    file =
        new Builder(new StreamFile(out), columns)
            .withCompressionCodec(CompressionCodecName.ZSTD)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .withPageSize(PAGE_BYTES)
            .withDictionaryPageSize(PAGE_BYTES)
            .withMinRowCountForPageSizeCheck(1)
            .withMaxRowCountForPageSizeCheck(100)
            .build();
  }

  @Override
  public void write(List<@Nullable Object> row) throws IOException {
    file.write(row);
  }

  @Override
  public void finish() throws IOException {
    file.close();
  }

  private static final class Builder
      extends ParquetWriter.Builder<List<@Nullable Object>, Builder> {
    private final List<Column> columns;

    Builder(OutputFile file, List<Column> columns) {
      super(file);
      this.columns = columns;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // It is abstract, and the one that the builder calls.
    protected WriteSupport<List<@Nullable Object>> getWriteSupport(Configuration configuration) {
      return new ParquetRows(columns);
    }
  }

  /** Parquet never seeks while it writes, so any stream will do for a file. */
  private record StreamFile(OutputStream out) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSizeHint) {
      var counted = new CountingOutputStream(CloseShieldOutputStream.wrap(out));
      return new DelegatingPositionOutputStream(counted) {
        @Override
        public long getPos() {
          return counted.getByteCount();
        }
      };
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) {
      return create(blockSizeHint);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
