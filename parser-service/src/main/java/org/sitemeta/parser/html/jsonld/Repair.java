package org.sitemeta.parser.html.jsonld;

/** A fault of a JSON-LD block that costs no data. */
enum Repair {
  WRAPPER("json-ld-wrapper", "Remove the HTML comment or CDATA markers around the JSON."),
  COMMENT("json-ld-comment", "JSON has no comments: remove them."),
  PUNCTUATION(
      "json-ld-punctuation", "Remove the comma or semicolon that is not followed by a value."),
  CONTROL_CHARACTER(
      "json-ld-control-character",
      "Write a line break in a string as \\n, and remove other control characters and"
          + " non-breaking spaces."),
  QUOTE("json-ld-quote", "Put strings in straight quotes, and write a quote inside one as \\\"."),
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
