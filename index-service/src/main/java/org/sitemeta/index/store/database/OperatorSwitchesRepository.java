package org.sitemeta.index.store.database;

import io.micronaut.data.annotation.Id;
import io.micronaut.data.annotation.Query;
import io.micronaut.data.jdbc.annotation.JdbcRepository;
import io.micronaut.data.model.query.builder.sql.Dialect;
import io.micronaut.data.repository.GenericRepository;

/** Reads and sets the operator's switches. Call it through {@link Database#lookUp}. */
@JdbcRepository(dialect = Dialect.POSTGRES)
public interface OperatorSwitchesRepository extends GenericRepository<OperatorSwitches, Integer> {
  OperatorSwitches getById(Integer id);

  int updatePaused(@Id Integer id, boolean paused);

  @Query("update control set restores_asked = restores_asked + 1, republished = 0, tombstoned = 0")
  int askForRestore();
}
