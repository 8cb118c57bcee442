"""What Lamella and a tool make of some terms: `python show.py TOOL TERM...`."""

import sys

from adapter import TOOLS, Subject
from hunt import shown
from lamella.dialects import InputError
from lamella.dialects.uplc import uplc


def show(tool, term):
    subject = Subject(uplc.parse(f"(program 1.1.0 {term})"))
    if not (expected := subject.expected(tool.target)):
        raise InputError(f"it does not run to an end on {tool.target}: {term}")
    print(f"Lamella: {shown(expected)}\n{tool.name}: {shown(tool.results([subject])[0])}")


if __name__ == "__main__":
    if len(sys.argv) < 3 or sys.argv[1] not in TOOLS:
        sys.exit(f"usage: show.py {'|'.join(TOOLS)} TERM...")
    try:
        for term in sys.argv[2:]:
            show(TOOLS[sys.argv[1]], term)
    except InputError as error:
        sys.exit(str(error))
