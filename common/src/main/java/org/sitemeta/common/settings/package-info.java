/**
 * Declares every setting once, with its type, default and range, and reads values from properties,
 * the environment and files.
 *
 * <p>The services share one environment and refuse a variable that none of them knows, so all
 * declarations are here. To add a setting, add a constant to a {@code *Config} class and a row to
 * {@code docs/configuration.md}.
 */
package org.sitemeta.common.settings;
