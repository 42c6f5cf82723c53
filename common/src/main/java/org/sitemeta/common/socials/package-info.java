/** Recognises accounts on social networks by their URLs. */
package org.sitemeta.common.socials;
