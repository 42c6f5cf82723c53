/** What all pages share: the frame and menu, templates, links, wording, styles and error pages. */
package org.sitemeta.index.pages.layout;
