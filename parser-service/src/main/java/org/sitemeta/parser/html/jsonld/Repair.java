package org.sitemeta.parser.html.jsonld;

/** A fault of a JSON-LD block that costs no data. */
enum Repair {
  WRAPPER("json-ld-wrapper", "Remove the HTML tags, comment or CDATA markers around the JSON."),
  WRAPPER_KEY(
      "json-ld-wrapper-key",
      "Put the JSON-LD at the top of the block, not under a key or in a string."),
  BRACKET("json-ld-bracket", "A closing brace or bracket is missing or one too many: match them."),
  LOST_COMMA("json-ld-comma", "Put a comma between two members or items."),
  VALUE(
      "json-ld-value",
      "Write a decimal with a point, a code in quotes, and a missing value as null."),
  COMMENT("json-ld-comment", "JSON has no comments: remove them."),
  PUNCTUATION(
      "json-ld-punctuation", "Remove the comma or semicolon that is not followed by a value."),
  CONTROL_CHARACTER(
      "json-ld-control-character",
      "Write a line break in a string as \\n, and remove other control characters and"
          + " non-breaking spaces."),
  QUOTE(
      "json-ld-quote",
      "Put keys and strings in straight double quotes, and write a quote inside one as \\\"."),
  ESCAPE("json-ld-escape", "A backslash starts no JSON escape here: remove or double it."),
  ENTITIES(
      "json-ld-entities",
      "HTML entities mean nothing inside a script: write the characters themselves.");

  final String code;
  final String advice;

  Repair(String code, String advice) {
    this.code = code;
    this.advice = advice;
  }
}
