"""Number systems in which an algorithm can be evaluated."""

import decimal
import sys
from contextlib import AbstractContextManager
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from mpmath import mp


class Doubles:
    """IEEE double precision. Nothing is trapped: an algorithm checks its own results."""

    roundoff: Any = sys.float_info.epsilon

    def context(self) -> AbstractContextManager[Any]:
        return np.errstate(all="ignore")

    def number(self, value: Any) -> Any:
        return np.float64(value)

    def function(self, name: str, *operands: Any) -> Any:
        return getattr(np, name)(*operands)

    def complex_function(self, name: str, *operands: tuple[Any, Any]) -> tuple[Any, Any]:
        value = self.function(name, *(np.complex128(*parts) for parts in operands))
        return value.real, value.imag


class TenDigits(Doubles):
    """A calculator such as the HP-97: every result rounded to ten digits, from 1e-99 to 1e100."""

    roundoff = Decimal("1e-9")
    _CONTEXT = decimal.Context(10, decimal.ROUND_HALF_UP, Emin=-99, Emax=99, traps=[])

    def context(self) -> AbstractContextManager[Any]:
        return decimal.localcontext(self._CONTEXT)

    def number(self, value: Any) -> Any:
        if isinstance(value, Fraction):
            return self._CONTEXT.divide(value.numerator, value.denominator)
        if isinstance(value, mp.mpf):
            if mp.isfinite(value) and not 1e-120 < abs(value) < 1e120:
                return self.number(float(value))
            value = mp.nstr(value, 22)
        return self._CONTEXT.create_decimal(value)

    def function(self, name: str, *operands: Any) -> Any:
        if name == "sqrt":
            return operands[0].sqrt()
        re, im = self.complex_function(name, *((operand, 0) for operand in operands))
        return Decimal("NaN") if im else re

    def complex_function(self, name: str, *operands: tuple[Any, Any]) -> tuple[Any, Any]:
        if any(Decimal(part).is_nan() for parts in operands for part in parts):
            return Decimal("NaN"), Decimal(0)
        with mp.workdps(30):
            values = [mp.mpc(*map(_exact, z)) if z[1] else _exact(z[0]) for z in operands]
            try:
                value = getattr(mp, {"pow": "power", "mod": "fmod"}.get(name, name))(*values)
            except (ZeroDivisionError, ValueError, OverflowError):
                value = mp.nan
            return self.number(mp.mpf(value.real)), self.number(mp.mpf(value.imag))


def _exact(value: Decimal) -> Any:
    return mp.mpf(str(value) if value.is_finite() else float(value))
