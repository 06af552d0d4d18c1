"""The source distribution installs elsewhere, with a C compiler and without."""

import os
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


def run(*arguments, cwd, **environment):
    result = subprocess.run(
        [sys.executable, *arguments],
        cwd=cwd,
        env=os.environ | environment,
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stderr
    return result.stdout


@pytest.mark.parametrize(
    ("environment", "backend"), [({}, "native"), ({"CC": "no-compiler"}, "numpy")]
)
def test_install_from_the_source_distribution(environment, backend, tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    shutil.copytree(
        ROOT, source, ignore=shutil.ignore_patterns(".*", "build", "*.egg-info", "*.so")
    )
    run(
        "-m", "build", "--no-isolation", "--outdir", tmp_path, cwd=source, **environment
    )  # the wheel, from the sdist
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    assert {path.name.split("-")[0] for path in site.iterdir()} == {"tendigit"}

    def tendigit(*arguments):
        # Without site processing, the editable install of the checkout is out of reach.
        search = os.pathsep.join([str(site), sysconfig.get_path("purelib")])
        return run(
            "-S",
            "-m",
            "tendigit.cli",
            *arguments,
            cwd=tmp_path,
            PYTHONPATH=search,
            TENDIGIT_BACKEND="",
        )

    assert f"({backend} backend)" in tendigit("--version")
    assert "1.70577, 1.22963, 2.54083" in tendigit(
        "calc", "chebyshev_ladder", "order=5", "ripple_db=0.5"
    )
    assert "wheeler.h" in tendigit("generate", "wheeler", "--target", "c")
    if backend == "numpy":  # the same files serve both, and other tests report on the native one
        assert "report is at" in tendigit("audit", "wye_delta", "--samples", "1", "--html", "out")
