package org.sitemeta.index.domain;

/** Why a visit is made. Each lane has a share of the visits outstanding. */
public enum VisitPriority {
  URGENT,
  BULK,
  REFRESH
}
