/** The endings by which a company name shows its legal form. */
package org.sitemeta.common.names;
