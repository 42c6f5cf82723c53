/** Phone numbers: from the way a site writes one to E.164. */
package org.sitemeta.common.phones;
