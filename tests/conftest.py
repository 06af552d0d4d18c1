import os
import sys

import pytest

import tendigit.numeric
from tendigit.numeric._backend import KERNELS, available_backends, on_backend


@pytest.fixture(params=available_backends())
def numeric(request, monkeypatch):
    """tendigit.numeric, once on each backend."""

    class OnBackend:
        def __getattr__(self, name):
            function = getattr(tendigit.numeric, name)
            if name in KERNELS:
                kernel = on_backend(KERNELS[name], request.param)
                monkeypatch.setattr(sys.modules[function.__module__], f"_run_{name}", kernel)
            return function

    return OnBackend()


def _forbid_skip(report):
    """With TENDIGIT_NO_SKIPS set, a missing peer or tool cannot pass unseen."""
    if os.environ.get("TENDIGIT_NO_SKIPS") and report.skipped and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
        report.longrepr = f"{report.longrepr[-1]} (TENDIGIT_NO_SKIPS is set)"
    return report


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport():
    return _forbid_skip((yield))


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_make_collect_report():
    return _forbid_skip((yield))


def pytest_configure(config):
    # Sphinx's own extension uses an interface that Sphinx deprecates.
    config.addinivalue_line("filterwarnings", "ignore:The mapping interface for autodoc options")
