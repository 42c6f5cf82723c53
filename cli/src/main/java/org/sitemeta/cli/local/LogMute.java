package org.sitemeta.cli.local;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.FilterReply;
import java.util.function.BooleanSupplier;
import org.slf4j.LoggerFactory;

/**
 * Drops the log while the command reports the cause itself. After Ctrl-C or a full disk, each
 * library would describe with a stack trace what was cut short.
 */
final class LogMute extends Filter<ILoggingEvent> {
  private final BooleanSupplier muted;

  private LogMute(BooleanSupplier muted) {
    this.muted = muted;
  }

  /** Does nothing for a user who has asked for debug messages. */
  static void when(BooleanSupplier muted) {
    if (!LoggerFactory.getLogger(LogMute.class).isDebugEnabled()
        && LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME) instanceof Logger root) {
      root.iteratorForAppenders().forEachRemaining(each -> each.addFilter(new LogMute(muted)));
    }
  }

  @Override
  public FilterReply decide(ILoggingEvent event) {
    return muted.getAsBoolean() ? FilterReply.DENY : FilterReply.NEUTRAL;
  }
}
