package org.sitemeta.common.service;

/**
 * A loop that runs on its own thread for as long as the service does. Every bean of this type is
 * started. One that throws is started again after a pause, and the service is not ready meanwhile;
 * a {@code SettingException} or an {@code Error} ends the service.
 */
public interface Worker {
  String name();

  /**
   * Works while {@link WorkerControl#heartbeat} returns true, then finishes what it began and
   * returns.
   */
  void run(WorkerControl control) throws Exception;
}
