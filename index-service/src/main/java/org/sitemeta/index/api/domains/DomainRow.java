package org.sitemeta.index.api.domains;

import io.micronaut.data.annotation.Id;
import io.micronaut.data.annotation.MappedEntity;
import org.sitemeta.index.domain.DomainJson;
import org.sitemeta.index.domain.DomainStatusBuilder;
import org.sitemeta.schemas.DomainStatus;

/** What a look-up reads of a domain's row. */
@MappedEntity("domain")
public record DomainRow(@Id String domain, boolean live, String state) {
  DomainStatus toStatus() {
    return DomainStatusBuilder.of(DomainJson.read(domain, state));
  }
}
