"""State equation sets in SymPy, look them up and check them."""

from ._engine.algorithms import Algorithm, argument, is_given
from ._engine.catalogue import all_sets, find_equation, find_set
from ._engine.checker import Verdict, check
from ._engine.equations import Eq, Equation
from ._engine.errors import StatementError
from ._engine.evidence import experiment, proof
from ._engine.examples import Figure, misread, rounded
from ._engine.functions import K, cn, dn, expm1, hypot, log1p, sn
from ._engine.interpreter import Trial
from ._engine.nodal import Netlist
from ._engine.quantities import ROUNDOFF, Quantity
from ._engine.ranges import between, codes, one_of, phasor, pole, positive, signed, whole
from ._engine.sets import EquationSet
from ._engine.steps import compute, start
from ._engine.units import DEGREE, INCH, MICRO

__all__ = [
    "DEGREE",
    "INCH",
    "MICRO",
    "ROUNDOFF",
    "Algorithm",
    "Eq",
    "Equation",
    "EquationSet",
    "Figure",
    "K",
    "Netlist",
    "Quantity",
    "StatementError",
    "Trial",
    "Verdict",
    "all_sets",
    "argument",
    "between",
    "check",
    "cn",
    "codes",
    "compute",
    "dn",
    "experiment",
    "expm1",
    "find_equation",
    "find_set",
    "hypot",
    "is_given",
    "log1p",
    "misread",
    "one_of",
    "phasor",
    "pole",
    "positive",
    "proof",
    "rounded",
    "signed",
    "sn",
    "start",
    "whole",
]
