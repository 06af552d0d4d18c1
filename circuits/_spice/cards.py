"""A netlist's text as cards: comments dropped, continuations joined, fields split."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from .._text import quoted
from .expressions import NAME

_COMMENT = re.compile(r";|(?<!\S)\$|//|^\*")
_ENCLOSED = r"\{[^{}]*\}|'[^']*'"
_FIELD = re.compile(rf"{_ENCLOSED}|[^\s(),]+")
_SETTING = re.compile(rf"(?<![^\s,:])({NAME})\s*=")
_IN_BRACKETS = re.compile(rf"{_ENCLOSED}|\([^()]*\)")
_DECIMAL_COMMA = re.compile(r"(?<![^\s=])[-+]?[\d.]+,\d\S*")


class CardError(ValueError):
    """What is wrong with the card on a line."""

    def __init__(self, line: int | None, cause: str) -> None:
        super().__init__(cause)
        self.line = line


@dataclass(frozen=True)
class Card:
    line: int
    text: str

    @cached_property
    def fields(self) -> list[str]:
        """The fields ahead of any name=value; there is at least one."""
        ahead = _SETTING.split(self.text, maxsplit=1)[0]
        return [x for x in _FIELD.findall(ahead) if x.lower() != "params:"] or [self.text]

    @cached_property
    def settings(self) -> dict[str, str]:
        """The text of each name=value, by its name in lower case."""
        _, *pieces = _SETTING.split(self.text)
        return {k.lower(): v.strip(", \t") for k, v in zip(pieces[::2], pieces[1::2], strict=True)}

    @property
    def keyword(self) -> str:
        return self.fields[0].lower()

    def refuse_decimal_commas(self) -> None:
        """SPICE splits a field at a comma, and so would misread 1,5 without a word."""
        if "," in self.text and (found := _DECIMAL_COMMA.search(_IN_BRACKETS.sub("", self.text))):
            raise ValueError(
                f"{quoted(found[0])} has a comma; write a decimal point, and no thousands mark"
            )


def split_cards(lines: Iterable[tuple[int, str]]) -> Iterator[Card]:
    """The cards in numbered lines. What a .control block holds is passed over unread."""
    start, pieces, control = 0, [], 0
    for number, whole in lines:
        text = _COMMENT.split(whole, maxsplit=1)[0].strip()
        word = text.split(maxsplit=1)[0].lower() if text else ""
        if control or word == ".control":
            control = 0 if word == ".endc" else control or number
        elif text.startswith("+"):
            if not start:
                raise CardError(number, "this line begins with +, but has no card to continue")
            pieces.append(text[1:])
        elif text:
            if start:
                yield Card(start, " ".join(pieces))
            start, pieces = number, [text]
    if control:
        raise CardError(control, ".control has no .endc")
    if start:
        yield Card(start, " ".join(pieces))
