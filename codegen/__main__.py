"""Regenerates the package's own kernels: python -m tendigit.codegen FOLDER [SET...]."""

import sys
from pathlib import Path

from ._package import regenerate

if __name__ == "__main__":
    for path in regenerate(Path(sys.argv[1]), sys.argv[2:]):
        print(path)
