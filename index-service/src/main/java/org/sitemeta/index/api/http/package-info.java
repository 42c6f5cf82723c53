/**
 * What all routes share: errors as problem documents, paging parameters and the form of our JSON.
 */
package org.sitemeta.index.api.http;
