"""Resonators by their detuning."""

from typing import Any

from mpmath import mp

from . import reference


@reference("the detuning from resonance, times the characteristic impedance or admittance")
def lc_resonator(inductance: Any, capacitance: Any, frequency: Any) -> Any:
    detuning = 2 * mp.sinh(mp.log(2 * mp.pi * frequency * mp.sqrt(inductance * capacitance)))
    level = mp.sqrt(inductance / capacitance)
    return detuning * level, detuning / level
