/**
 * Decides who may read and write: tokens, allowed host names, cross-site requests and the limit on
 * a request's size.
 */
package org.sitemeta.index.api.access;
