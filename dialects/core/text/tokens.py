"""The tokens that every dialect's text is made of."""

import re
from itertools import accumulate, repeat
from typing import NoReturn

from ..errors import InputError, LimitError, Source, abbreviated

END = ""
MOST_TOKENS = 20_000_000
DEEPEST_BRACKETS = 1_000_000

# Letters of any script, with their combining marks.
_PLAIN = r"[^\W\d][\w'\u0300-\u036f\u0483-\u0dff\u0e31-\u0e4e]*(?:\#(?!\w))?"
_PLAIN_NAME = re.compile(rf"{_PLAIN}(?:-[0-9]+)?")
_STRING = r'"(?:[^"\\]++|\\\^.|\\\s+\\|\\.)*+"'
_NAME = rf"(?:{_PLAIN}|`[^`\n]+`)(?:-[0-9]+)?"  # with its unique
_NUMBER = r"0x[0-9a-fA-F]+|[-+]?[0-9]+"
_WORD = re.compile(rf"{_NAME}|{_NUMBER}")
_MALFORMED = re.compile(rf"(?:{_WORD.pattern})[\w'`\#-]*")
_TOKEN = re.compile(
    rf"""( \s*+ (?:--[^\n]*+\s*+)*+ )
    ( (?>{_NAME}) (?![\w'`]|-[0-9]) | (?>{_NUMBER}) (?![\w'`])
    | (?:{_WORD.pattern}) [\s\S]*+  # one with a tail, such as `k-1z`, takes the rest
    | {_STRING} | "[\s\S]*+  # a string that is never closed takes the rest
    | \#\w*
    | -> | ~> | => | :: | /\\ | \\/ | \S | \Z
    )""",
    re.VERBOSE | re.DOTALL,
)
_UP_TO_BLOCK_COMMENT = re.compile(
    rf'(?:[^"`{{-]++|--[^\n]*+|{_STRING}|`[^`\n]+`|[`-]|\{{(?!-))*+\{{-', re.DOTALL
)
_DEPTH = {"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}
_COMMENT_BRACKET = re.compile(r"\{-|-\}")
_COLOUR_CODE = "this is a terminal's colour code; save the program as plain text"
_CURLY_QUOTES = frozenset("\u201c\u201d\u2018\u2019\u201e")


class Mismatch(Exception):
    """The tokens do not fit. `Tokens.failure` describes the mismatch that got furthest."""


class Tokens:
    """A cursor over the tokens of a text. A token is its own text; the last one is `END`."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.texts, self.offsets = _split(source)
        self.index = 0
        self._furthest = 0
        self._wanted: list[str] = []

    def peek(self, ahead: int = 0) -> str:
        index = self.index + ahead
        return self.texts[index] if index < len(self.texts) else END

    @property
    def offset(self) -> int:
        """Where the next token starts."""
        return self.offsets[self.index]

    def take(self) -> str:
        token = self.texts[self.index]
        if token:
            self.index += 1
        return token

    def accept(self, token: str) -> bool:
        """Take the next token if it is this one."""
        if self.texts[self.index] != token:
            return False
        self.index += 1
        return True

    def expect(self, token: str) -> None:
        if self.texts[self.index] != token:
            self.expected(f"'{token}'")
        self.index += 1

    def expect_end(self) -> None:
        if self.peek():
            self.expected("the end of the input")

    def name(self) -> str:
        """Take a name, less its backquotes."""
        token = self.texts[self.index]
        if not is_name(token):
            self.expected("a name")
        self.index += 1
        return token.replace("`", "")

    def expected(self, what: str, *, instead: bool = False) -> NoReturn:
        """Give up on this reading. A parser may catch the `Mismatch` and try another.

        With `instead`, `what` sums up all that has been expected at this place.
        """
        if self.index > self._furthest or (instead and self.index == self._furthest):
            self._furthest, self._wanted = self.index, []
        if self.index == self._furthest and what not in self._wanted:
            self._wanted.append(what)
        raise Mismatch

    def failure(self) -> InputError:
        token = self.texts[self._furthest]
        found = f"'{abbreviated(token, 40)}'" if token else "the end of the input"
        message = f"expected {' or '.join(self._wanted[:6])}, found {found}"
        if token in _CURLY_QUOTES:
            message = f'{found} is a curly quote; write a string between straight ones (")'
        elif token == "\x1b":
            message = _COLOUR_CODE
        return self.source.error(self.offsets[self._furthest], f"syntax error: {message}")


def is_name(token: str) -> bool:
    first = token[:1]
    return first.isalpha() or first == "_" or (first == "`" and len(token) > 1)


def without_unique(name: str) -> str:
    """`x` for `x-12`."""
    base, _, unique = name.rpartition("-")
    return base if base and unique.isdigit() and unique.isascii() else name


def show_name(name: str, keywords: frozenset[str] = frozenset()) -> str:
    """A name as a token: backquoted where it would otherwise read as something else."""
    if name not in keywords and _PLAIN_NAME.fullmatch(name) and is_name(name):
        return name
    base = without_unique(name)
    return f"`{base}`{name[len(base) :]}"


def _split(source: Source) -> tuple[list[str], list[int]]:
    # Splitting, as opposed to a loop over matches, keeps all the work for a token in C.
    pieces = _TOKEN.split(_without_block_comments(source), MOST_TOKENS + 1)
    texts = pieces[2::3]
    offsets = list(accumulate(map(len, pieces)))[1::3]
    if END not in texts[-2:]:
        raise _too_much(source, offsets[-1], f"more than the limit of {MOST_TOKENS:,} tokens")
    end = len(texts) - 1 - (texts[-2:] == [END, END])
    del texts[end + 1 :], offsets[end + 1 :]
    # The end is reported where the text stops, not after its trailing blank lines.
    offsets[end] = offsets[end - 1] + len(texts[end - 1]) if end else 0
    if end and texts[end - 1][0] == '"' and not re.fullmatch(_STRING, texts[end - 1], re.DOTALL):
        raise source.error(offsets[end - 1], "syntax error: this string is never closed")
    if end and (word := _MALFORMED.match(texts[end - 1])) and not _WORD.fullmatch(texts[end - 1]):
        if "\x1b" in texts:
            raise source.error(offsets[texts.index("\x1b")], f"syntax error: {_COLOUR_CODE}")
        message = f"syntax error: '{abbreviated(word[0], 40)}' is neither a name nor a number"
        raise source.error(offsets[end - 1], message)
    if end > DEEPEST_BRACKETS:
        for offset, depth in zip(
            offsets, accumulate(map(_DEPTH.get, texts, repeat(0))), strict=True
        ):
            if depth > DEEPEST_BRACKETS:
                raise _too_much(
                    source, offset, f"brackets nest deeper than the limit of {DEEPEST_BRACKETS:,}"
                )
    return texts, offsets


def _too_much(source: Source, offset: int, message: str) -> LimitError:
    return LimitError(str(source.error(offset, message)))


def _without_block_comments(source: Source) -> str:
    """The text with these blanked out: they nest, which a regular expression cannot follow."""
    text, pieces, start = source.text, list[str](), 0
    has_any = "{-" in text
    while has_any and (match := _UP_TO_BLOCK_COMMENT.match(text, start)):
        opening = match.end() - 2
        end = _end_of_comment(source, opening)
        pieces += [text[start:opening], " " * (end - opening)]
        start = end
    return "".join([*pieces, text[start:]])


def _end_of_comment(source: Source, start: int) -> int:
    depth = 0
    for bracket in _COMMENT_BRACKET.finditer(source.text, start):
        depth += 1 if bracket[0] == "{-" else -1
        if depth == 0:
            return bracket.end()
    raise source.error(start, "syntax error: this comment is never closed")
