/** The page that lists the messages that could never succeed, and replays or discards them. */
package org.sitemeta.index.pages.deadletters;
