#!/usr/bin/env python3
"""Reduces the npm package schema-dts to the table of schema.org types and their parents.

    npm pack schema-dts && tar xzf schema-dts-*.tgz
    parser-service/scripts/schema-org-types.py package \
        > parser-service/src/main/resources/org/sitemeta/parser/html/schemaorg/types.txt
"""

import json
import re
import sys
from pathlib import Path

HEADER = """\
# Each line: a schema.org type, then its parents.
# The vocabulary is by the schema.org community (https://schema.org), under CC BY-SA 3.0
# (https://creativecommons.org/licenses/by-sa/3.0/), and so is this table.
# Reduced by scripts/schema-org-types.py from schema-dts {version} (Google LLC, Apache-2.0)."""


# schema-dts declares the roles as generic wrappers, outside the unions.
ROLES = {
    "Role": ["Intangible"],
    "LinkRole": ["Role"],
    "OrganizationRole": ["Role"],
    "PerformanceRole": ["Role"],
    "EmployeeRole": ["OrganizationRole"],
}


def main(package: Path) -> None:
    source = (package / "dist/schema.d.ts").read_text(encoding="utf-8")
    # A type is declared as the union of its own leaf and its direct subtypes.
    unions = {
        name: [member.strip() for member in members.split("|")]
        for name, members in re.findall(r"^export type (\w+) = (.*);$", source, re.MULTILINE)
    }
    parents: dict[str, list[str]] = {"Thing": [], **ROLES}
    waiting = ["Thing"]
    while waiting:
        parent = waiting.pop()
        for child in unions[parent]:
            # Names with an underscore inside are classes of other vocabularies.
            if child in unions and "_" not in child[1:]:
                if child not in parents:
                    waiting.append(child)
                parents.setdefault(child, []).append(parent)
    print(HEADER.format(version=json.loads((package / "package.json").read_bytes())["version"]))
    for name in sorted(parents):
        print(*(word.lstrip("_") for word in [name, *sorted(parents[name])]))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
