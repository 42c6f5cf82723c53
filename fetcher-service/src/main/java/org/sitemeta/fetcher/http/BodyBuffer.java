package org.sitemeta.fetcher.http;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufInputStream;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A body as it came, in blocks, so that growing copies nothing. */
final class BodyBuffer {
  static final int BLOCK = 32 << 10;

  private final List<byte[]> blocks = new ArrayList<>(1);
  private final BodyBudget.Lease lease;
  private int size;
  private int free;

  BodyBuffer(BodyBudget.Lease lease) {
    this.lease = lease;
  }

  /**
   * Takes bytes from the buffer.
   *
   * @param expected the Content-Length, or 0
   */
  void add(ByteBuf from, int count, long expected) {
    for (int left = count; left > 0; ) {
      if (free == 0) {
        free = expected > size ? (int) Math.min(BLOCK, expected - size) : BLOCK;
        blocks.add(new byte[free]);
        lease.grow(free, expected);
      }
      byte[] last = blocks.get(blocks.size() - 1);
      int step = Math.min(left, free);
      from.readBytes(last, last.length - free, step);
      free -= step;
      size += step;
      left -= step;
    }
  }

  int size() {
    return size;
  }

  boolean pauseIfFull() {
    return size > 0 && lease.pauseIfFull();
  }

  InputStream open() {
    return new ByteBufInputStream(whole());
  }

  /** Returns the bytes in one array, which must not be changed. */
  byte[] bytes() {
    return blocks.size() == 1 && free == 0 ? blocks.get(0) : ByteBufUtil.getBytes(whole());
  }

  /** Returns the bytes in one array, after which nothing else may be asked. */
  byte[] take() {
    byte[] bytes = bytes();
    blocks.clear();
    return bytes;
  }

  /** Returns up to this many of the first bytes. */
  byte[] start(int maxBytes) {
    return size == 0 ? new byte[0] : Arrays.copyOf(blocks.get(0), Math.min(size, maxBytes));
  }

  /** Gives the memory back. Only the loop may call it. */
  void release() {
    blocks.clear();
    lease.release();
  }

  private ByteBuf whole() {
    return Unpooled.wrappedBuffer(blocks.toArray(byte[][]::new)).writerIndex(size);
  }
}
