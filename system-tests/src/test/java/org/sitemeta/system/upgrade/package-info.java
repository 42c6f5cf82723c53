/**
 * Holds this checkout to the last release: what that stored must open, its replicas must run beside
 * ours, and what it offered must still be there.
 *
 * <p>The tests read the release's own build, so a new release changes only {@code
 * .ci/released-commit}.
 */
package org.sitemeta.system.upgrade;
