/**
 * Works out a site's profile from its adjuncts. All is pure, so the index, {@code extract} and
 * {@code parse} give the same answer. {@link org.sitemeta.index.profile.ProfileBuilder} is the way
 * in, and each other class chooses one group of fields.
 */
package org.sitemeta.index.profile;
