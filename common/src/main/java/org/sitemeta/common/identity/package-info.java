/**
 * When two names mean the same thing: the normal forms of hosts, domains, URLs and submitted
 * targets, and the IDs of adjuncts. These forms are stored, so they never change.
 */
package org.sitemeta.common.identity;
