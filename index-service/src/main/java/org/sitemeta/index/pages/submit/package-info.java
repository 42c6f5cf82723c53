/**
 * The forms that submit a list, a table or a whole domain again, and the page of an upload, which
 * shows what came of each line.
 */
package org.sitemeta.index.pages.submit;
