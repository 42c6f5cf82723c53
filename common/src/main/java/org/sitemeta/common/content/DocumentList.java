package org.sitemeta.common.content;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Document;
import org.sitemeta.schemas.MalformedMessageException;

/** Documents in one HTTP body: each as on its topic, after its length in four big-endian bytes. */
public final class DocumentList {
  private static final Codec<Document> CODEC = Codec.documents(BundledSchemas.INSTANCE);

  private DocumentList() {}

  public static byte[] write(List<Document> documents) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    for (Document document : documents) {
      byte[] value = CODEC.encode(document);
      body.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(value.length).array());
      body.writeBytes(value);
    }
    return body.toByteArray();
  }

  /**
   * Reads what {@link #write} wrote.
   *
   * @throws IllegalArgumentException with the reason, if the bytes are anything else
   */
  public static List<Document> read(byte[] body) {
    List<Document> documents = new ArrayList<>();
    for (ByteBuffer rest = ByteBuffer.wrap(body); rest.hasRemaining(); ) {
      int length = rest.remaining() < Integer.BYTES ? -1 : rest.getInt();
      if (length < 0 || length > rest.remaining()) {
        throw new IllegalArgumentException("document " + (documents.size() + 1) + " is cut off");
      }
      byte[] value = new byte[length];
      rest.get(value);
      try {
        documents.add(CODEC.decode(value));
      } catch (MalformedMessageException e) {
        throw new IllegalArgumentException(
            "document " + (documents.size() + 1) + " cannot be read: " + e.getMessage(), e);
      }
    }
    return documents;
  }
}
