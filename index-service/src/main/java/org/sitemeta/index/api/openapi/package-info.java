/** Serves the OpenAPI document, which is completed from the routes and the Avro schemas. */
package org.sitemeta.index.api.openapi;
