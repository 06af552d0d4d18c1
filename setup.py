"""The package layout, and the optional extension module built from the generated C."""

import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy
from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext

FOLDERS = ("derivations", "codegen", "numeric", "audit", "circuits", "cli")
GLUE = sorted(Path("numeric/_generated/c").glob("*_glue.c"))
# Contraction into fused multiply-adds would make the digits depend on the processor.
FLAGS = ["-O2", "-g0", "-ffp-contract=off", "-fno-math-errno", "-fvisibility=hidden"]


class ParallelBuild(build_ext):
    """Compiles an extension's files side by side, and only those that have changed."""

    def build_extension(self, extension: Extension) -> None:
        compile_files = self.compiler.compile

        def compile_one(source: str, **options: Any) -> str:
            (target,) = self.compiler.object_filenames([source], output_dir=options["output_dir"])
            parts = [source, source.replace("_glue", ""), *map(str, Path("numeric/_c").glob("*.h"))]
            is_fresh = Path(target).exists() and all(
                Path(part).stat().st_mtime < Path(target).stat().st_mtime for part in parts
            )
            if self.force or not is_fresh or not source.endswith("_glue.c"):
                compile_files([source], **options)
            return str(target)

        def compile_all(sources: list[str], **options: Any) -> list[str]:
            with ThreadPoolExecutor(os.cpu_count()) as pool:
                return list(pool.map(lambda source: compile_one(source, **options), sources))

        self.compiler.compile = compile_all
        super().build_extension(extension)


native = Extension(
    "tendigit.numeric._native",
    sources=[path.as_posix() for path in (*sorted(Path("numeric/_c").glob("*.c")), *GLUE)],
    depends=[path.as_posix() for path in sorted(Path("numeric").glob("**/*.[ch]"))],
    include_dirs=["numeric/_c", numpy.get_include()],
    define_macros=[("TD_SETS", " ".join(f"TD_SET({p.stem.removesuffix('_glue')})" for p in GLUE))],
    extra_compile_args=FLAGS,
    libraries=[] if sys.platform == "win32" else ["m"],
    optional=True,
)

setup(
    packages=[
        "tendigit._manual",
        *(f"tendigit.{name}" for name in find_packages(include=[f"{top}*" for top in FOLDERS])),
    ],
    package_dir={"tendigit._manual": "docs", **{f"tendigit.{top}": top for top in FOLDERS}},
    package_data={
        "": ["py.typed"],
        "tendigit._manual": ["*.md", "*.py", "*.svg"],
        "tendigit.audit._site": ["*.css"],
        "tendigit.codegen._runtime": ["*.h"],
    },
    ext_modules=[native],
    cmdclass={"build_ext": ParallelBuild},
)
