package org.sitemeta.common.service;

import io.micronaut.context.ApplicationContext;
import io.micronaut.runtime.server.EmbeddedServer;
import java.net.BindException;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.sitemeta.common.settings.ServiceConfig;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.bridge.SLF4JBridgeHandler;

/**
 * Starts a service as a Micronaut application.
 *
 * <p>All three may share one JVM and class path. So each service's root package is a Micronaut
 * {@code @Configuration} that requires the property {@code sitemeta.service} to be its name.
 */
public final class ServiceLauncher {
  private static final Logger LOG = LoggerFactory.getLogger(ServiceLauncher.class);

  static {
    // The PostgreSQL driver logs through java.util.logging, which has a format of its own.
    SLF4JBridgeHandler.removeHandlersForRootLogger();
    SLF4JBridgeHandler.install();
  }

  private ServiceLauncher() {}

  /**
   * Starts the HTTP server, unless {@code http.port} is -1, and then the workers.
   *
   * @param micronaut the service's own Micronaut properties
   * @param singletons ready-made beans, such as a clock
   * @throws SettingException if a setting is wrong or the port is busy
   */
  public static RunningService start(
      String name, Settings settings, Map<String, Object> micronaut, Object... singletons) {
    settings.refuseUnknownVariables();
    // Logback reads these two itself, and would take a wrong one silently.
    settings.get(ServiceConfig.LOG_FORMAT);
    settings.get(ServiceConfig.LOG_LEVEL);
    String host = settings.get(ServiceConfig.HTTP_HOST);
    int port = settings.get(ServiceConfig.HTTP_PORT);
    Map<String, Object> properties = defaults(name);
    properties.put("micronaut.server.host", host);
    // To Micronaut, -1 is any free port.
    properties.put("micronaut.server.port", port == 0 ? -1 : port);
    properties.putAll(micronaut);
    ApplicationContext context =
        ApplicationContext.builder()
            .deduceEnvironment(false)
            .banner(false)
            .properties(properties)
            .singletons(settings)
            .singletons(singletons)
            .build();
    try {
      context.start();
      WorkerSupervisor workers = context.getBean(WorkerSupervisor.class);
      Collection<Worker> loops = context.getBeansOfType(Worker.class);
      if (port >= 0) {
        EmbeddedServer server = context.getBean(EmbeddedServer.class).start();
        LOG.info("{} listens on {}:{}", name, host, server.getPort());
      }
      workers.start(loops);
      return new RunningService(context, workers);
    } catch (RuntimeException e) {
      context.close();
      throw explained(e, host + ":" + port);
    }
  }

  /** Runs a service as the whole process, until a signal or a fatal fault. */
  public static void runAsProcess(Supplier<RunningService> start) {
    Throwable fault;
    try {
      RunningService service = start.get();
      Runtime.getRuntime().addShutdownHook(new Thread(service::close, "drain"));
      fault = service.fatal().join();
    } catch (RuntimeException e) {
      fault = e;
    }
    if (fault instanceof SettingException) {
      LOG.error("cannot run: {}", fault.getMessage());
    } else {
      LOG.error("cannot run", fault);
    }
    System.exit(fault instanceof SettingException ? 2 : 1);
  }

  private static Map<String, Object> defaults(String name) {
    Map<String, Object> properties = new HashMap<>();
    properties.put("sitemeta.service", name);
    properties.put("micronaut.application.name", "sitemeta-" + name);
    properties.put("endpoints.all.enabled", false);
    properties.put("endpoints.health.enabled", true);
    properties.put("endpoints.health.details-visible", "ANONYMOUS");
    properties.put("endpoints.prometheus.enabled", true);
    properties.put("endpoints.prometheus.sensitive", false);
    properties.put("micronaut.health.monitor.enabled", false);
    for (String other :
        new String[] {"disk-space", "discovery-client", "jdbc", "deadlocked-threads"}) {
      properties.put("endpoints.health." + other + ".enabled", false);
    }
    for (String binder : new String[] {"executor", "logback"}) {
      properties.put("micronaut.metrics.binders." + binder + ".enabled", false);
    }
    return properties;
  }

  private static RuntimeException explained(RuntimeException fault, String address) {
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (cause instanceof SettingException setting) {
        return setting;
      }
      if (cause instanceof BindException) {
        return new SettingException(
            "cannot listen on %s (%s): %s"
                .formatted(address, ServiceConfig.HTTP_PORT.variable(), cause.getMessage()));
      }
    }
    return fault;
  }
}
