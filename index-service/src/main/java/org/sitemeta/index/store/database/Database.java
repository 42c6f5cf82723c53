package org.sitemeta.index.store.database;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import io.micronaut.data.connection.jdbc.advice.DelegatingDataSource;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * The index's way to PostgreSQL. Its first use migrates the schema.
 *
 * <p>Requests and the pipeline have a pool each, so that slow queries never hold up a harvest. A
 * statement that can never succeed throws {@code RefusedException}, and any other fault {@code
 * TransientFailureException}; the cause is the {@code SQLException}.
 */
@Singleton
public final class Database implements AutoCloseable {
  private static final int PIPELINE_CONNECTIONS = 10;

  /**
   * A frozen replica must not keep its locks. And the pipeline's statements all go by key, in
   * tables that grow faster than their statistics, so the planner is left no other way.
   */
  private static final String PIPELINE_SETUP =
      """
      set idle_in_transaction_session_timeout = '30s'; set jit = off; set enable_seqscan = off;
      set enable_hashjoin = off; set enable_mergejoin = off; set enable_bitmapscan = off;
      set enable_material = off; set enable_memoize = off; set plan_cache_mode = force_custom_plan""";

  private final DatabaseSettings settings;
  private final DataSource requests;
  private final HikariDataSource pipeline;
  private final Migrations migrations;

  /** What is done in one transaction. */
  @FunctionalInterface
  public interface Work<T extends @Nullable Object> {
    T run(Connection connection) throws SQLException;
  }

  Database(DataSource requests, DatabaseSettings settings) {
    this.settings = settings;
    this.requests = DelegatingDataSource.unwrapDataSource(requests);
    HikariConfig config = new HikariConfig();
    settings.configure(config, "pipeline", PIPELINE_CONNECTIONS, 300);
    config.setAutoCommit(false);
    config.setIsolateInternalQueries(true);
    config.setConnectionInitSql(PIPELINE_SETUP);
    pipeline = new HikariDataSource(config);
    migrations = new Migrations(settings);
  }

  /** Returns what makes Micronaut Data set up the pool for requests. */
  public static Map<String, Object> micronautProperties() {
    return Map.of(
        "datasources.default.url", "jdbc:postgresql:sitemeta",
        "datasources.default.driver-class-name", "org.postgresql.Driver",
        "datasources.default.dialect", "POSTGRES");
  }

  /** Tells whether the schema is ready. Until then, every other method may wait for it. */
  public boolean isMigrated() {
    return migrations.isDone();
  }

  /** Does the pipeline's work in one transaction, which is durable on return. */
  public <T extends @Nullable Object> T transaction(Work<T> work) {
    return inTransaction(pipeline, work);
  }

  /** Does a request's work in one transaction. No statement may take more than ten seconds. */
  public <T extends @Nullable Object> T request(Work<T> work) {
    return inTransaction(requests, work);
  }

  /** Calls a Micronaut Data repository, with the migration and the faults of the other methods. */
  public <T extends @Nullable Object> T lookUp(Supplier<T> call) {
    migrations.ensure();
    try {
      return call.get();
    } catch (RuntimeException e) {
      throw SqlErrors.of(e);
    }
  }

  /**
   * Returns a connection outside the pools, in auto-commit, for a lock that lasts as long as it.
   * The server ends it when it is idle for half a minute, which frees the lock of a frozen replica.
   */
  public Connection session(String name) throws SQLException {
    migrations.ensure();
    Connection connection = settings.connect(name);
    try (Statement setup = connection.createStatement()) {
      setup.execute(PIPELINE_SETUP + "; set idle_session_timeout = '30s'");
      return connection;
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
  }

  /** Takes a lock until the session ends, unless another replica of this installation has it. */
  public static boolean tryLock(Connection session, int lock) throws SQLException {
    return Sql.one(
        session,
        "select pg_try_advisory_lock(?, hashtext(current_schema()))",
        row -> row.getBoolean(1),
        lock);
  }

  @PreDestroy
  @Override
  public void close() {
    pipeline.close();
  }

  private <T extends @Nullable Object> T inTransaction(DataSource pool, Work<T> work) {
    migrations.ensure();
    // The pool rolls back what was not committed.
    try (Connection connection = pool.getConnection()) {
      connection.setAutoCommit(false);
      T result = work.run(connection);
      connection.commit();
      return result;
    } catch (SQLException e) {
      throw SqlErrors.of(e);
    }
  }
}
