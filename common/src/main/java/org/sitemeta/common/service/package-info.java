/**
 * The life cycle that the three services share: starting Micronaut, supervising the worker threads,
 * liveness and readiness, log output and graceful shutdown.
 */
package org.sitemeta.common.service;
