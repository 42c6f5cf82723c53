package org.sitemeta.cli.extract.reading;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** Runs a few tasks at a time, and hands on their results in order, on the caller's thread. */
public final class OrderedTasks<T> {
  private final Workers workers;
  private final Consumer<T> sink;
  private final Deque<Future<T>> running = new ArrayDeque<>();

  public OrderedTasks(Workers workers, Consumer<T> sink) {
    this.workers = workers;
    this.sink = sink;
  }

  /** Waits while too many are running. */
  public void submit(Callable<T> task) {
    running.add(workers.submit(task));
    while (running.size() >= workers.window()
        || (!running.isEmpty() && running.getFirst().isDone())) {
      sink.accept(Workers.await(running.removeFirst()));
    }
  }

  /** Waits for all that were submitted. */
  public void drain() {
    while (!running.isEmpty()) {
      sink.accept(Workers.await(running.removeFirst()));
    }
  }
}
