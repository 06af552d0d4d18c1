"""The page of one equation set. Every set has the same headings."""

from collections.abc import Iterator, Mapping, Sequence

import sympy as sp

from ...derivations import Algorithm, Equation, EquationSet, Verdict
from ...derivations._engine.algorithms import labels_used
from ...derivations._engine.catalogue import area_of
from ...derivations._engine.checker import replay
from .._auditing import Accuracy
from .._references import studies_of
from ._markdown import anchor, badge, code, display, document, maths, paragraphs, table, text

_LONGEST_SHOWN = 250  # operations in an intermediate result


def set_page(
    page: EquationSet, verdicts: Mapping[str, Verdict], accuracies: Sequence[Accuracy]
) -> str:
    quantities = (
        (maths(q), code(q.identifier), text(q.unit), text(q.meaning)) for q in page.quantities
    )
    return document(
        f"# {text(page.program)} {text(page.title)}",
        "## Purpose",
        paragraphs(page.purpose),
        f"Source: {text(page.source)}." if page.source else "",
        "## Quantities",
        table(("Symbol", "Name", "Unit", "Meaning"), quantities),
        "## Equations",
        *(
            block
            for each in page.equations.values()
            for block in _equation(page, each, verdicts[each.label])
        ),
        "## Functions",
        *(block for function in page.functions for block in _function(function)),
        "## Worked examples",
        *(_examples(page) if page.examples else ["The source has none."]),
        "## Accuracy",
        *_accuracy(page, accuracies),
    )


def correction(equation: Equation, verdict: Verdict) -> list[str]:
    return [
        "As transcribed:",
        display(equation.transcribed),
        f"Counter-example: {text(verdict.counter_example)}.",
    ]


def _equation(page: EquationSet, equation: Equation, verdict: Verdict) -> Iterator[str]:
    yield f"({anchor(page.name, equation.label)})=\n::::{{container}} equation"
    yield f"**({text(equation.label)})** {badge(verdict.verdict)} {text(equation.note)}"
    yield display(equation.relations)
    if verdict.verdict == "corrected":
        yield from correction(equation, verdict)
    if verdict.verdict == "failed":
        yield text(verdict.detail)
    elif equation.basis == "derived":
        yield "<details><summary>Derivation</summary>"
        for number, step in enumerate(replay(equation), 1):
            is_short = sum(map(sp.count_ops, step.outcome)) <= _LONGEST_SHOWN
            yield f"Step {number}. {text(step.description)}."
            yield display(step.outcome) if is_short else "The outcome is too long to show."
        yield f"{verdict.earned.capitalize()}: {text(verdict.detail)}."
        yield "</details>"
    yield "::::"


def _function(function: Algorithm) -> Iterator[str]:
    yield f"### {code(function.name)}"
    yield paragraphs(function.summary)
    rows = []
    for each in function.inputs:
        default = (
            f", default {each.default!r}"
            if each.default is not None
            else ", or None" * each.is_optional
        )
        rows.append(
            (
                "in",
                code(each.name),
                text(each.quantity.unit),
                text(each.meaning),
                text(each.valid.describe(each.name) + default),
            )
        )
    rows += [
        ("out", code(name), text(q.unit), text(q.meaning), "")
        for name, q in function.outputs.items()
    ]
    yield table(("", "Name", "Unit", "Meaning", "Range"), rows)
    if labels := labels_used(function):
        yield f"Equations: {text(', '.join(labels))}."


def _examples(page: EquationSet) -> Iterator[str]:
    for example in page.examples:
        function = code(example.algorithm.name)
        yield f"**Example {text(example.label)}.** {text(example.title)}, by {function}."
        rows = (
            (
                code(x.name),
                text(x.printed),
                text(x.computed),
                "agrees" if x.agrees else text(x.reason or "differs"),
            )
            for x in example.readings()
        )
        yield table(("Figure", "Printed", "Computed", ""), rows)


def _accuracy(page: EquationSet, accuracies: Sequence[Accuracy]) -> Iterator[str]:
    yield "Correct digits, measured as [the audit](../accuracy.md) describes."
    rows = (
        (
            code(x.function),
            x.backend,
            x.samples,
            f"{x.worst_digits:.1f}",
            f"{x.median_digits:.1f}",
            badge("passed") if x.passed else f"{badge('failed')} {text(x.problem)}",
        )
        for x in accuracies
    )
    yield table(("Function", "Backend", "Inputs", "Worst", "Median", "Promise"), rows)
    worst = {x.function: x for x in sorted(accuracies, key=lambda x: -x.worst_digits)}
    details = (
        (
            code(name),
            text(x.reference),
            text(", ".join(f"{k}={v!r:.80}" for k, v in x.worst_input.items())),
        )
        for name, x in sorted(worst.items())
    )
    yield table(("Function", "Reference", "Worst input"), details)
    for study in studies_of(page.name) if area_of(page) else ():
        yield f"**{text(study.title)}**"
        yield table([*map(text, study.columns)], ([*map(text, row)] for row in study.rows()))
