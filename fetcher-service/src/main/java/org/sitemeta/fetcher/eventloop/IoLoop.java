package org.sitemeta.fetcher.eventloop;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One thread for sockets and timers. A visit's state belongs to one loop, so it needs no locks, and
 * every future that the packages hand each other completes there. Nothing may block it.
 */
public final class IoLoop implements Executor, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(IoLoop.class);

  private final EventLoopGroup group;
  private final EventLoop thread;

  /** A task that has not run yet. */
  public interface ScheduledTask {
    void cancel();
  }

  public IoLoop(String name) {
    group =
        new MultiThreadIoEventLoopGroup(
            1, new DefaultThreadFactory(name, true), NioIoHandler.newFactory());
    thread = group.next();
  }

  /** Runs the action when the future completes, with its value or its fault. */
  public static <T> void onComplete(CompletableFuture<T> future, BiConsumer<T, Throwable> action) {
    var unused =
        future.whenComplete(
            (value, fault) -> {
              try {
                action.accept(value, fault);
              } catch (RuntimeException e) {
                LOG.error("unexpected fault", e);
              }
            });
  }

  /** Drops the task if the loop is closed: what was under way is then repeated elsewhere. */
  @Override
  public void execute(Runnable task) {
    try {
      thread.execute(task);
    } catch (RejectedExecutionException e) {
      LOG.debug("a task came after the end", e);
    }
  }

  /**
   * Begins the work on the loop, whichever thread asks. Its steps must be chained inside the
   * supplier: one that is added to the result runs on the caller's thread if the loop is quicker.
   */
  public <T> CompletableFuture<T> call(Supplier<CompletableFuture<T>> work) {
    return CompletableFuture.completedFuture(work).thenComposeAsync(Supplier::get, this);
  }

  public ScheduledTask schedule(long nanos, Runnable task) {
    Future<?> timer = thread.schedule(task, nanos, TimeUnit.NANOSECONDS);
    return () -> timer.cancel(false);
  }

  public EventLoop eventLoop() {
    return thread;
  }

  @Override
  public void close() {
    group.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly(2_000);
  }
}
