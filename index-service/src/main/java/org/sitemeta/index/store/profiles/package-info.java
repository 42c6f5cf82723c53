/**
 * The tables of profiles, their places and their history, and the step of the store's transaction
 * that keeps them equal to what {@code org.sitemeta.index.profile} makes of the adjuncts.
 */
package org.sitemeta.index.store.profiles;
