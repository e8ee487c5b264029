"""Compiles the hot modules with mypyc into src/slidegate/_native, unless what is there is current.

Needs mypy, setuptools and a C compiler. slidegate works without the result, several times more slowly.
"""

import contextlib
import runpy
import shutil
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SOURCE = ROOT / "src"
NATIVE = runpy.run_path(str(SOURCE / "slidegate" / "native.py"))

HOT_FOLDERS = ("core", "exchange", "gateway", "feeds", "load/sending", "wire/frames")


def hot_modules():
    """Every module of the hot folders but those that use asyncio: compiled coroutines warn when they are cancelled."""
    paths = [path for folder in HOT_FOLDERS for path in sorted((SOURCE / "slidegate" / folder).rglob("*.py"))]
    return [
        ".".join(path.relative_to(SOURCE).with_suffix("").parts)
        for path in paths
        if path.stem != "__init__" and "\nimport asyncio\n" not in path.read_text(encoding="utf-8")
    ]


MODULES = hot_modules()


def build(scratch):
    from mypyc.build import mypycify
    from setuptools import setup

    # A copy, so that the fingerprints are of what was compiled even if the source is edited meanwhile.
    manifest = "".join(f"{NATIVE['fingerprint'](module)}\n" for module in MODULES)
    shutil.copytree(
        SOURCE / "slidegate", scratch / "slidegate", ignore=shutil.ignore_patterns("_native", "__pycache__")
    )
    paths = [module.replace(".", "/") + ".py" for module in MODULES]
    extensions = mypycify(
        ["--ignore-missing-imports", "--follow-imports=silent", *paths],
        opt_level="1",
        debug_level="0",
        group_name="slidegate._native.hot",
    )
    for extension in extensions if sys.platform == "linux" else []:
        # Lets the compiled functions call each other, and Python, without going through the linker's tables.
        extension.extra_compile_args += ["-fno-semantic-interposition", "-fno-plt"]
        extension.extra_link_args += ["-Wl,-Bsymbolic"]
    setup(name="hot", packages=[], ext_modules=extensions, script_args=["-q", "build_ext", "--build-lib", "out"])
    folder = Path(NATIVE["FOLDER"])
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    for built in (scratch / "out").rglob("*.*"):
        parts = built.relative_to(scratch / "out").parts
        shutil.copy(built, folder / (built.name if "_native" in parts else ".".join(parts)))
    Path(NATIVE["MANIFEST"]).write_text(manifest)


def main():
    if NATIVE["current_modules"]() == MODULES:
        return
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        build(Path(scratch))


if __name__ == "__main__":
    sys.exit(main())
