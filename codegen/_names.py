"""Identifiers that are legal, distinct, and clear of a target's own names."""

import builtins
import keyword
import re
import unicodedata
from collections.abc import Callable, Hashable

_PYTHON_TAKEN = {
    *keyword.kwlist,
    *("np", "math", "cmath", "mp", "sys", "items", "Any", "NamedTuple", "DomainError"),
    *(
        "abs",
        "min",
        "max",
        "range",
        "len",
        "int",
        "float",
        "complex",
        "list",
        "tuple",
        "str",
        "isinstance",
    ),
    *(name for name in dir(builtins) if name[0].isupper()),
    *("l", "O", "I"),
}
_C_WORDS = """
auto break case char const continue default do double else enum extern float for goto if inline
int long register restrict return short signed sizeof static struct switch typedef union
unsigned void volatile while asm typeof bool true false complex imaginary I main errno linux
unix i386 signgam NAN INFINITY NULL CMPLX CMPLXF CMPLXL MAXFLOAT math_errhandling float_t
double_t DECIMAL_DIG isnan isinf isfinite isnormal signbit fpclassify isgreater isless
isgreaterequal islessequal islessgreater isunordered ptrdiff_t size_t wchar_t offsetof
"""
_C_FUNCTIONS = """
acos asin atan atan2 cos sin tan acosh asinh atanh cosh sinh tanh exp exp2 expm1 frexp ldexp log
log10 log1p log2 logb modf cbrt fabs hypot pow sqrt erf erfc lgamma tgamma gamma ceil floor rint
round trunc fmod remainder copysign nan fdim fmax fmin fma j0 j1 jn y0 y1 yn labs abs arg real
imag conj proj
"""
_C_TAKEN = re.compile(
    "|".join(_C_WORDS.split())
    + rf"|(c?({'|'.join(_C_FUNCTIONS.split())})(?<!^real)(?<!^imag)(?<!^arg)[fl]?)"
    + r"|(FP|FLT|DBL|LDBL|M|MATH|HUGE|TENDIGIT|tendigit|TD|td|U?INT\d*)_\w*[^_]|td|NULL|ptrdiff_t"
)


def is_taken_in_python(name: str) -> bool:
    return name in _PYTHON_TAKEN


def is_taken_in_c(name: str) -> bool:
    return bool(_C_TAKEN.fullmatch(name))


def legal(name: str) -> str:
    """`name` in ASCII letters, digits and underscores: R' becomes R_prime and ω omega."""

    def spell(match: re.Match[str]) -> str:
        character = match[0]
        if character.isalpha():
            word = unicodedata.name(character, "x").split()[-1]
            return word.capitalize() if character.isupper() else word.lower()
        return "_prime" if character == "'" else "_"

    spelt = re.sub(r"[^A-Za-z0-9_]", spell, unicodedata.normalize("NFKC", name))
    spelt = re.sub(r"\W+|__+", "_", spelt, flags=re.ASCII).strip("_")
    return spelt if spelt[:1].isalpha() else f"x{spelt}"


class Names:
    """Gives each key one identifier, in the order asked."""

    def __init__(self, is_taken: Callable[[str], bool]) -> None:
        self._is_taken = is_taken
        self._given: dict[Hashable, str] = {}
        self._used: set[str] = set()

    def __call__(self, key: Hashable, wish: str) -> str:
        if key not in self._given:
            stem = legal(wish)
            name, number = f"{stem}_" if self._is_taken(stem) else stem, 1
            while name in self._used:
                number += 1
                name = (
                    f"{stem}_{number}_"
                    if self._is_taken(f"{stem}_{number}")
                    else f"{stem}_{number}"
                )
            self._given[key] = name
            self._used.add(name)
        return self._given[key]

    def release(self, key: Hashable) -> None:
        """Let another key have this one's identifier, once it is out of scope."""
        self._used.discard(self._given.pop(key))
