"""State equation sets in SymPy, look them up, check them and solve them."""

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
from ._engine.replays import Replay, derive
from ._engine.sets import EquationSet
from ._engine.steps import compute, start
from ._engine.time_limit import TimeLimitError
from ._engine.units import DEGREE, INCH, MICRO
from ._solving.inverses import solve
from ._solving.problem import substitute
from ._solving.sensitivities import sensitivity
from ._solving.solution import Solution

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
    "Replay",
    "Solution",
    "StatementError",
    "TimeLimitError",
    "Trial",
    "Verdict",
    "all_sets",
    "argument",
    "between",
    "check",
    "cn",
    "codes",
    "compute",
    "derive",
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
    "sensitivity",
    "signed",
    "sn",
    "solve",
    "start",
    "substitute",
    "whole",
]
