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
