package org.sitemeta.fetcher.dns;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** A DNS server on loopback, whose only addresses are loopback's. */
final class StubDnsServer implements AutoCloseable {
  enum Reply {
    ADDRESS(0),
    EMPTY(0),
    /** A CNAME to {@code target.test}, and nothing more. */
    ALIAS(0),
    SERVFAIL(2),
    NXDOMAIN(3),
    REFUSED(5),
    SILENCE(0);

    private final int code;

    Reply(int code) {
      this.code = code;
    }
  }

  /** Decides a reply. Tries are counted from 1, for each name and type. */
  interface Script {
    Reply reply(String name, boolean ipv4, int tries);
  }

  private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final Map<String, Integer> tries = new ConcurrentHashMap<>();
  private final AtomicInteger open = new AtomicInteger();
  private final AtomicInteger maxOpen = new AtomicInteger();

  StubDnsServer(Duration delay, Script script) throws IOException {
    socket.setReceiveBufferSize(1 << 20);
    new Thread(() -> serve(delay, script)).start();
  }

  static Reply ipv4Only(String name, boolean ipv4, int tries) {
    return ipv4 ? Reply.ADDRESS : Reply.EMPTY;
  }

  InetSocketAddress address() {
    return (InetSocketAddress) socket.getLocalSocketAddress();
  }

  /** Returns how often the name's A records were asked for. */
  int asked(String name) {
    return tries.getOrDefault(name + true, 0);
  }

  /** Returns the most questions that were waiting for their answers at once. */
  int maxOpen() {
    return maxOpen.get();
  }

  private void serve(Duration delay, Script script) {
    try {
      while (!socket.isClosed()) {
        DatagramPacket query = new DatagramPacket(new byte[1_500], 1_500);
        socket.receive(query);
        byte[] answer = answer(query.getData(), script);
        if (answer != null) {
          maxOpen.accumulateAndGet(open.incrementAndGet(), Math::max);
          var unused =
              timer.schedule(
                  () -> {
                    open.decrementAndGet();
                    socket.send(
                        new DatagramPacket(answer, answer.length, query.getSocketAddress()));
                    return null;
                  },
                  delay.toMillis(),
                  TimeUnit.MILLISECONDS);
        }
      }
    } catch (IOException | RejectedExecutionException e) {
      socket.close();
    }
  }

  private byte[] answer(byte[] query, Script script) {
    List<String> labels = new ArrayList<>();
    int end = 12;
    for (; query[end] != 0; end += query[end] + 1) {
      labels.add(new String(query, end + 1, query[end], US_ASCII));
    }
    String name = String.join(".", labels);
    boolean ipv4 = query[end + 2] == 1;
    Reply reply = script.reply(name, ipv4, tries.merge(name + ipv4, 1, Integer::sum));
    // The name asked for, the type, class IN, 60 seconds, and the data with its length.
    String record =
        switch (reply) {
          case ADDRESS ->
              ipv4
                  ? "c00c000100010000003c00047f000001"
                  : "c00c001c00010000003c0010" + "00".repeat(15) + "01";
          case ALIAS -> "c00c000500010000003c000d06746172676574047465737400";
          default -> "";
        };
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(query, 0, 2);
    String header = "818%x0001000%d00000000".formatted(reply.code, record.isEmpty() ? 0 : 1);
    out.writeBytes(HexFormat.of().parseHex(header));
    out.write(query, 12, end + 5 - 12);
    out.writeBytes(HexFormat.of().parseHex(record));
    return reply == Reply.SILENCE ? null : out.toByteArray();
  }

  @Override
  public void close() {
    socket.close();
    timer.shutdownNow();
  }
}
