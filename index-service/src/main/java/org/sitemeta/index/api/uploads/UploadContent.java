package org.sitemeta.index.api.uploads;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.BodyCompression;
import org.sitemeta.index.api.tables.Table;

/**
 * The table that an upload's download is made from.
 *
 * @param column the sites' column and {@code sheet} the workbook's sheet, where the user named them
 */
public record UploadContent(ByteBuffer bytes, @Nullable String column, @Nullable String sheet) {
  /** A workbook's texts are held in memory, which a server shares with all else that it does. */
  private static final long MAX_UNZIPPED_BYTES = 128 << 20;

  /** Opens it as {@code sitemeta enrich} opens a file. */
  Table open() throws IOException {
    return Table.open(
        () -> new ByteArrayInputStream(array()),
        new Table.Hints(sheet, null, null),
        MAX_UNZIPPED_BYTES);
  }

  byte[] array() {
    return BodyCompression.bytes(bytes);
  }
}
