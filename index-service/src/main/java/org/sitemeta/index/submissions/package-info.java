/**
 * Reads lists of targets in text, CSV and JSON, and puts them on the submissions topic. The command
 * line reads its lists with the same classes.
 */
package org.sitemeta.index.submissions;
