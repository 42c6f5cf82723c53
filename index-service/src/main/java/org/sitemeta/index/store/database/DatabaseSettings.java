package org.sitemeta.index.store.database;

import com.zaxxer.hikari.HikariConfig;
import io.micronaut.configuration.jdbc.hikari.DatasourceConfiguration;
import io.micronaut.context.event.BeanCreatedEvent;
import io.micronaut.context.event.BeanCreatedEventListener;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.settings.IndexConfig;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;

/**
 * How to reach PostgreSQL. The secrets go straight into the pools, because Micronaut would read a
 * dollar sign and brace in a property as a placeholder.
 */
@Singleton
final class DatabaseSettings implements BeanCreatedEventListener<DatasourceConfiguration> {
  private final String url;
  private final @Nullable String user;
  private final @Nullable String password;
  private final int requestConnections;

  DatabaseSettings(Settings settings) {
    url = settings.get(IndexConfig.DATABASE_URL);
    if (!url.matches("jdbc:postgresql://[^/?@\\s]+/[^/?]*(\\?.*)?")) {
      throw new SettingException(
          IndexConfig.DATABASE_URL.variable()
              + " must be like jdbc:postgresql://HOST:PORT/DATABASE");
    }
    user = settings.get(IndexConfig.DATABASE_USER).orElse(null);
    password = settings.get(IndexConfig.DATABASE_PASSWORD).orElse(null);
    requestConnections = settings.get(IndexConfig.DATABASE_POOL_SIZE);
  }

  @Override
  public DatasourceConfiguration onCreated(BeanCreatedEvent<DatasourceConfiguration> event) {
    DatasourceConfiguration pool = event.getBean();
    configure(pool, "requests", requestConnections, 60);
    pool.setUrl(url);
    pool.setConnectionInitSql("set statement_timeout = '10s'");
    return pool;
  }

  Connection connect(String name) throws SQLException {
    HikariConfig config = new HikariConfig();
    configure(config, name, 1, 120);
    Properties properties = config.getDataSourceProperties();
    // The driver takes results as text, bytes in hex too, until it has prepared a statement.
    properties.setProperty("prepareThreshold", "1");
    if (user != null) {
      properties.setProperty("user", user);
    }
    if (password != null) {
      properties.setProperty("password", password);
    }
    return DriverManager.getConnection(url, properties);
  }

  /** Makes a pool that connects only when it is used, so that the index may start first. */
  void configure(HikariConfig pool, String name, int connections, int socketSeconds) {
    pool.setPoolName(name);
    pool.setJdbcUrl(url);
    if (user != null) {
      pool.setUsername(user);
    }
    if (password != null) {
      pool.setPassword(password);
    }
    pool.setMaximumPoolSize(connections);
    pool.setMinimumIdle(0);
    pool.setInitializationFailTimeout(-1);
    pool.setConnectionTimeout(5_000);
    pool.setValidationTimeout(2_000);
    pool.addDataSourceProperty("ApplicationName", "sitemeta-" + name);
    pool.addDataSourceProperty("tcpKeepAlive", "true");
    pool.addDataSourceProperty("socketTimeout", Integer.toString(socketSeconds));
    // The detail of an error quotes the row, which may be a megabyte of a stranger's text.
    pool.addDataSourceProperty("logServerErrorDetail", "false");
  }
}
