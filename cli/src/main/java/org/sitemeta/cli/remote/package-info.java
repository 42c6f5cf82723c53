/** The client of a running index's HTTP API, and the small commands that only call it. */
package org.sitemeta.cli.remote;
