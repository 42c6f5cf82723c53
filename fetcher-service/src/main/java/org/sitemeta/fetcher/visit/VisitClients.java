package org.sitemeta.fetcher.visit;

import java.util.function.BooleanSupplier;
import org.sitemeta.schemas.Visit;

/** What the sources of one visit share: its connections and the robots.txt files that it read. */
record VisitClients(FetchContext context, Visit visit, PoliteClient http, RobotsFetcher robots) {
  static VisitClients open(FetchContext context, Visit visit, BooleanSupplier wanted) {
    PoliteClient http = new PoliteClient(context, visit.getDomain(), wanted);
    return new VisitClients(
        context, visit, http, new RobotsFetcher(context, http, visit.getDomain()));
  }
}
