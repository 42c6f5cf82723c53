/**
 * Lists, replays and discards dead letters. They stay on their topic, and a table records which
 * offsets were dealt with.
 */
package org.sitemeta.index.api.deadletters;
