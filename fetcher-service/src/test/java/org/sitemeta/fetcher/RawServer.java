package org.sitemeta.fetcher;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import javax.net.ServerSocketFactory;

/** A loopback server that writes whatever bytes a script says, however wrong. */
public final class RawServer implements AutoCloseable {
  /** Answers one request. The connection stays open for the next, unless the script closes it. */
  public interface Script {
    void play(Call call) throws IOException, InterruptedException;
  }

  /** A request's head, and its connection. */
  public record Call(String head, Socket socket) {
    public String target() {
      return head.split(" ", -1)[1];
    }

    /** Writes each character as one byte. */
    public void write(String text) throws IOException {
      write(text.getBytes(ISO_8859_1));
    }

    public void write(byte[] bytes) throws IOException {
      socket.getOutputStream().write(bytes);
    }

    /** Writes a whole answer. Each header ends with CR LF. */
    public void answer(int status, String headers, byte[] body) throws IOException {
      write(
          "HTTP/1.1 "
              + status
              + " Status\r\n"
              + headers
              + "Content-Length: "
              + body.length
              + "\r\n\r\n");
      write(body);
    }

    public void answer(int status, String headers, String body) throws IOException {
      answer(status, headers, body.getBytes(UTF_8));
    }

    /** Writes a byte at a time, until the client leaves. */
    public void drip() throws IOException, InterruptedException {
      while (!socket.isClosed()) {
        write("a");
        Thread.sleep(50);
      }
    }

    /** Says nothing until the client leaves. */
    public void hang() throws IOException {
      socket.getInputStream().transferTo(OutputStream.nullOutputStream());
    }
  }

  private final ServerSocket server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final List<String> heads = new CopyOnWriteArrayList<>();

  public RawServer(Script script) {
    this(ServerSocketFactory.getDefault(), script);
  }

  public RawServer(ServerSocketFactory factory, Script script) {
    try {
      server = factory.createServerSocket(0, 1_024, InetAddress.getLoopbackAddress());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    threads.execute(() -> accept(script));
  }

  public static Script withoutRobots(Script script) {
    return call -> {
      if (call.target().endsWith("/robots.txt")) {
        call.answer(404, "", "");
      } else {
        script.play(call);
      }
    };
  }

  public int port() {
    return server.getLocalPort();
  }

  public int connections() {
    return sockets.size();
  }

  public long openConnections() {
    return sockets.stream().filter(socket -> !socket.isClosed()).count();
  }

  public List<String> heads() {
    return heads;
  }

  private void accept(Script script) {
    try {
      while (!server.isClosed()) {
        Socket socket = server.accept();
        sockets.add(socket);
        threads.execute(() -> serve(socket, script));
      }
    } catch (IOException | RejectedExecutionException e) {
      threads.shutdownNow();
    }
  }

  private void serve(Socket socket, Script script) {
    try (socket) {
      socket.setTcpNoDelay(true);
      StringBuilder head = new StringBuilder();
      for (int b; (b = socket.getInputStream().read()) >= 0; ) {
        if (head.append((char) b).indexOf("\r\n\r\n", head.length() - 4) >= 0) {
          heads.add(head.toString());
          script.play(new Call(head.toString(), socket));
          head.setLength(0);
        }
      }
    } catch (IOException | InterruptedException e) {
      // The client left, or the server is closing.
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
    for (Socket socket : sockets) {
      socket.close();
    }
  }
}
