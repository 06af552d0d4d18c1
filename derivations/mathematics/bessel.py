"""Program 5-2: Bessel functions of the first kind."""

from sympy import Abs, Max, Mod, Piecewise, Sum, besselj, ceiling, oo

from .. import ROUNDOFF, Eq, EquationSet, positive, signed, whole

page = EquationSet(
    "bessel",
    "Bessel functions",
    """J_n(x) by backward recursion from an order at which it is negligible. This is also how J is
    evaluated wherever it stands in an equation.""",
    program="5-2",
)

x = page.quantity("x", "x", "1", signed(0.1, 30, largest=1e4), "argument")
n = page.quantity("n", "order", "1", whole(-10_000, 10_000, typical=(0, 30)), "order")
J = page.quantity("J", "value", "1", signed(), "J_n(x)")
lower = page.quantity("T_m-1", "lower", "1", signed(), "x times the trial value at order m - 1")
current = page.quantity("T_m", "current", "1", signed(), "trial value at order m")
upper = page.quantity("T_m+1", "upper", "1", signed(), "trial value at order m + 1")
total = page.quantity("S", "total", "1", signed(), "the normalising sum so far")
scale = page.quantity("w", "scale", "1", positive(), "size of the trial values")
turning = page.quantity("m_0", "turning", "1", whole(1, 10_001), "order beyond which J only falls")
m = page.quantity("m", "m", "1", whole(1, 40_000), "an order")

recurrence = page.derive(
    "5-2.recurrence",
    Eq(lower, 2 * m * current - x * upper),
    "Multiplied through by x, so that it holds at x = 0.",
    given=[{lower: x * besselj(m - 1, x), current: besselj(m, x), upper: besselj(m + 1, x)}],
    where=[Abs(x) < 50],
)
page.derive(
    "5-2.normalisation",
    Eq(besselj(0, x) + 2 * Sum(besselj(2 * m, x), (m, 1, oo)), 1),
    where=[Abs(x) < 10],
)

with page.algorithm(
    "bessel_j", "The Bessel function J of one integer order.", (n, x), (J,)
) as steps:
    # Each step upwards shrinks J by a known ratio; start where their product is negligible.
    count = page.index("count")
    steps.let(turning, Max(Abs(n), ceiling(Abs(x)), 1))
    steps.let({current: 1, upper: 0, scale: 1})
    with steps.iterate(count, until=scale < ROUNDOFF / 16, limit=30_000) as passes:
        steps.let(recurrence.at({m: turning + count}))
        steps.let(upper, x / lower)
        steps.let(scale, scale * Abs(upper))
    steps.let({upper: 0, total: 0, J: 0})
    with steps.loop(m, turning + passes, 1, -1):
        steps.let(total, total + Piecewise((2 * current, Eq(Mod(m, 2), 0)), (0, True)))
        steps.let(J, Piecewise((current, Eq(m, Abs(n))), (J, True)))
        steps.let(recurrence)
        steps.let(scale, Max(Abs(lower), Abs(x * current)))
        steps.let(
            {
                current: lower / scale,
                **{each: each * x / scale for each in (total, J)},
                upper: current * x / scale,
            }
        )
    steps.let(J, Piecewise((current, Eq(n, 0)), (J, True)) / (total + current))
    steps.let(J, Piecewise((-J, (n < 0) & Eq(Mod(n, 2), 1)), (J, True)))
