package org.sitemeta.index.api.export;

import io.micronaut.http.HttpMethod;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.server.netty.NettyHttpRequest;
import jakarta.inject.Singleton;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Supplier;
import org.apache.commons.io.IOUtils;

/** Serves a file that is made whole before its first byte is sent, under the limits of exports. */
@Singleton
public final class PreparedDownloads {
  private final ExportClients clients;

  PreparedDownloads(ExportClients clients) {
    this.clients = clients;
  }

  /** Returns the body of the answer. The file is closed also when the client stalls or leaves. */
  public InputStream serve(HttpRequest<?> request, Supplier<InputStream> prepare) {
    if (request.getMethod() == HttpMethod.HEAD) {
      return InputStream.nullInputStream();
    }
    ExportClients.Permit permit =
        clients.admit(((NettyHttpRequest<?>) request).getChannelHandlerContext().channel());
    InputStream file;
    try {
      file = prepare.get();
    } catch (RuntimeException e) {
      permit.release();
      throw e;
    }
    permit.afterRelease(() -> IOUtils.closeQuietly(file));
    permit.awaitClient();
    return new FilterInputStream(file) {
      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        int count = super.read(target, offset, length);
        permit.awaitClient();
        return count;
      }

      @Override
      public void close() {
        permit.release();
      }
    };
  }
}
