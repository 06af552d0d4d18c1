"""What holds for every built-in set, with no edit here when one is added."""

import inspect
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from compiled import build
from mpmath import mp

import tendigit.numeric
from tendigit.audit._auditing import _backends, audit_function
from tendigit.audit._references import references_of
from tendigit.audit._sampling import Sampler, _as_double
from tendigit.codegen import generate, load
from tendigit.codegen._package import set_files, shared_files
from tendigit.derivations import all_sets, check

GENERATED = Path(__file__).parent.parent / "numeric" / "_generated"
every_set = pytest.mark.parametrize("page", all_sets(), ids=lambda page: page.name)


@every_set
def test_nothing_fails_its_check(page):
    verdicts = check(page)
    assert verdicts
    assert [each for each in verdicts if each.verdict == "failed"] == []


@every_set
def test_examples_hold_for_the_kernels(page, numeric):
    for example in page.examples:
        algorithm = example.algorithm
        if algorithm.is_public:
            inputs = [
                _as_double(x, example.inputs.get(x.name, x.default)) for x in algorithm.inputs
            ]
            result = getattr(numeric, algorithm.name)(*inputs)
            values = result if len(algorithm.outputs) > 1 else [result]
            named = {
                k: np.asarray(v).tolist() for k, v in zip(algorithm.outputs, values, strict=True)
            }
            readings = example.readings(SimpleNamespace(**named))
            assert [each for each in readings if not each.is_accounted_for] == []


@every_set
def test_backends_and_targets_keep_the_promise(page):
    python, precise = load(page, "python"), load(page, "mpmath")
    for function in page.functions:
        implementations = _backends(page, function) | {
            "python": getattr(python, function.name),
            "mpmath": mp.workprec(53)(getattr(precise, function.name)),
        }
        rows = audit_function(page, function, implementations, samples=14, seed=1)
        assert [row for row in rows if not row.passed] == []


@every_set
def test_an_array_call_equals_its_items_one_by_one(page, numeric):
    for function in page.functions:
        sampler = Sampler(function, references_of(page.name)[function.name], seed=2)
        call, groups = getattr(numeric, function.name), {}
        for inputs in sampler.seeded(40):
            try:
                result = call(**inputs)
            except numeric.DomainError:
                continue
            # Items can share a call if they agree in every integer, option and shape.
            key = tuple(
                value if each.valid.is_discrete or value is None else np.shape(value)
                for each, value in zip(function.inputs, inputs.values(), strict=True)
            )
            groups.setdefault(key, []).append((inputs, result))
        for items in groups.values():
            stacked = {
                each.name: first
                if each.valid.is_discrete or first is None
                else [x[each.name] for x, _ in items]
                for each, first in zip(function.inputs, items[0][0].values(), strict=True)
            }
            if any(isinstance(value, list) for value in stacked.values()):
                together = call(**stacked)
                alone = [result for _, result in items]
                is_tuple = len(function.outputs) > 1
                pairs = (
                    zip(together, zip(*alone, strict=True), strict=True)
                    if is_tuple
                    else [(together, alone)]
                )
                for found, expected in pairs:
                    np.testing.assert_allclose(
                        found, expected, rtol=1e-13, atol=0, err_msg=function.name
                    )


@every_set
def test_committed_kernels_are_up_to_date(page):
    for name, text in set_files(page).items():
        assert (GENERATED / name).read_text(encoding="utf-8") == text, "run `make generate`"


def test_committed_index_and_runtime_are_up_to_date():
    for name, text in shared_files(all_sets()).items():
        assert (GENERATED / name).read_text(encoding="utf-8") == text, "run `make generate`"


@every_set
def test_exported_c_builds_without_a_warning(page, tmp_path):
    library = build(page, tmp_path)
    assert all(hasattr(library, f"tendigit_{function.name}") for function in page.functions)


@pytest.mark.parametrize(
    ("target", "allowed"), [("python", []), ("numpy", ["numpy"]), ("mpmath", ["mpmath"])]
)
def test_generated_modules_stand_alone(target, allowed, tmp_path):
    names = []
    for page in all_sets():
        ((name, text),) = generate(page, target).items()
        (tmp_path / name).write_text(text, encoding="utf-8")
        names.append(page.name)
    blocked = {"tendigit", "sympy", "numpy", "mpmath"} - set(allowed)
    program = (
        f"import sys; sys.modules.update(dict.fromkeys({blocked})); import {', '.join(names)};"
        "print(f'{float(takahasi.chebyshev_ladder(5, 0.5).g[2]):.5f}')"
    )
    result = subprocess.run(
        [sys.executable, "-c", program], cwd=tmp_path, capture_output=True, text=True
    )
    assert (result.stdout, result.stderr) == ("2.54083\n", "")


@every_set
def test_functions_are_documented_under_their_stated_names(page):
    for function in page.functions:
        public = getattr(tendigit.numeric, function.name)
        assert list(inspect.signature(public).parameters) == [each.name for each in function.inputs]
        assert all(f"{name}:" in public.__doc__ for name in function.outputs)
        for name, quantity in (
            *((x.name, x.quantity) for x in function.inputs),
            *function.outputs.items(),
        ):
            is_in_db = name.endswith("_db") or (
                len(function.outputs) == 1
                and name in function.outputs
                and function.name.endswith("_db")
            )
            assert is_in_db == quantity.unit.startswith("dB"), f"{function.name}: {name}"
