/**
 * Finds postal addresses in plain text. The parser reads pages with it, and the profile splits
 * addresses that were declared as one text.
 */
package org.sitemeta.common.addresses;
