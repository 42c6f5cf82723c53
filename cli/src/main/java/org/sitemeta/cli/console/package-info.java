/**
 * Standard input, output and error, with harvested text made safe for a terminal, and the failure
 * that ends a command.
 */
package org.sitemeta.cli.console;
