/**
 * The {@code sitemeta} command. {@code Sitemeta} lists the subcommands, which are in the packages
 * below.
 */
package org.sitemeta.cli;
