"""The page of the handbook's claims."""

from collections.abc import Iterator, Sequence

from .._claims import Finding
from .._plots import claim_plot
from ._markdown import anchor, badge, document, picture, table, text


def ledger_files(findings: Sequence[Finding]) -> dict[str, str]:
    rows = (
        (
            x.claim.program,
            f"[{text(x.claim.statement)}](#{anchor('claim', x.claim.name)})",
            badge(x.verdict),
        )
        for x in findings
    )
    page = document(
        "# The handbook's claims",
        "The handbook says how accurate its methods are, and how fast they converge. Each claim is "
        "put here as a bound, and measured along a sweep. It **holds** if every point within its "
        "span meets the bound, is **false** if none does, and otherwise holds **partly**. Ten "
        "digits means the printed equations with every operation rounded as on the HP-97; the "
        "calculator's own keystrokes may round in another order.",
        "Two claims have no verdict, because they need a field solver or a bench: that Fortescue's "
        "leakage inductance errs on the high side (3-3), and that Callendar's Q is good to a few "
        "percent (3-5).",
        table(("Program", "Claim", "Verdict"), rows) or "The sets of this report make none.",
        *(block for each in findings for block in _entry(each)),
    )
    return {"claims.md": page} | {f"claims/{x.claim.name}.svg": claim_plot(x) for x in findings}


def _entry(finding: Finding) -> Iterator[str]:
    claim = finding.claim
    title = claim.name.replace("_", " ").capitalize()
    yield f"({anchor('claim', claim.name)})=\n## {claim.program} {title}"
    yield f"{badge(finding.verdict)} {text(claim.statement)}"
    yield text(claim.method)
    yield picture(f"claims/{claim.name}.svg", f"{claim.measure} against {claim.variable}")
    yield text(f"The worst {claim.measure} in the shaded span is {finding.describe_worst()}.")
    yield text(f"The bound is met at these values of {claim.variable}. {finding.describe_range()}.")
