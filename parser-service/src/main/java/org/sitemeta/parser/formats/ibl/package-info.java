/**
 * Info Bite List: channels of items. The reader builds elements, the defaults processor fills them
 * in by the rules of the file, validators check them, and mappings make adjuncts.
 */
package org.sitemeta.parser.formats.ibl;
