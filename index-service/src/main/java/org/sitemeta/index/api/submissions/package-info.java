/** The route that takes a list of targets. */
package org.sitemeta.index.api.submissions;
