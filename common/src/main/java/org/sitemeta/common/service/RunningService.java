package org.sitemeta.common.service;

import io.micronaut.context.ApplicationContext;
import io.micronaut.runtime.server.EmbeddedServer;
import java.util.concurrent.CompletableFuture;

/** A started service. Closing it lets the workers finish, then stops the rest. */
public final class RunningService implements AutoCloseable {
  private final ApplicationContext context;
  private final WorkerSupervisor workers;

  RunningService(ApplicationContext context, WorkerSupervisor workers) {
    this.context = context;
    this.workers = workers;
  }

  /** Returns the port of its HTTP server. */
  public int port() {
    return context.getBean(EmbeddedServer.class).getPort();
  }

  public <T> T bean(Class<T> type) {
    return context.getBean(type);
  }

  /** Tells whether every worker has what it needs. */
  public boolean isReady() {
    return workers.waitReasons().isEmpty();
  }

  /** Completes with the fault that the service cannot work on after, if one comes. */
  public CompletableFuture<Throwable> fatal() {
    return workers.fatal();
  }

  @Override
  public synchronized void close() {
    if (context.isRunning()) {
      workers.drain();
      context.close();
    }
  }
}
