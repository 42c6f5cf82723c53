/**
 * The route that streams adjuncts or profiles as one file, and the limits on its clients. The file
 * formats themselves are in {@code api.files}.
 */
package org.sitemeta.index.api.export;
