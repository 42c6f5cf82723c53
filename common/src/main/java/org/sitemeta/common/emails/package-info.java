/** Which e-mail addresses are real, and which belong to a role and not to a person. */
package org.sitemeta.common.emails;
