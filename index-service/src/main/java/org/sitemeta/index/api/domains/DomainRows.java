package org.sitemeta.index.api.domains;

import io.micronaut.data.jdbc.annotation.JdbcRepository;
import io.micronaut.data.model.query.builder.sql.Dialect;
import io.micronaut.data.repository.GenericRepository;
import java.util.List;
import java.util.Optional;

@JdbcRepository(dialect = Dialect.POSTGRES)
interface DomainRows extends GenericRepository<DomainRow, String> {
  Optional<DomainRow> findByDomainAndLiveTrue(String domain);

  List<DomainRow> findByDomainInAndLiveTrue(List<String> domains);
}
