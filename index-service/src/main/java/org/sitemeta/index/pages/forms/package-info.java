/**
 * Reads the forms that change something. A form cannot send a header, so it carries the API token
 * in a field.
 */
package org.sitemeta.index.pages.forms;
