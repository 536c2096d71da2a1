"""Writes the record of a release's public API. Usage: python3 rust-core/released/generator COMMIT"""

import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import statements
from crates import Crate, Export, exports

ROOT = Path(__file__).resolve().parents[3]
RECORD = ROOT / "rust-core/released/src/record"
TARGET = ROOT / "target"
NO_LIBRARIES = ["nares", "nares-accuracy", "nares-released", "xtask"]


def describe(commit):
    """Has rustdoc describe the commit's libraries. Only its JSON needs the unstable switch, and the record does not."""
    for stale in TARGET.glob("doc/nares_*.json"):
        stale.unlink()
    environment = {"CARGO_TARGET_DIR": str(TARGET), "RUSTC_BOOTSTRAP": "1", "RUSTDOCFLAGS": "-Z unstable-options --output-format json"}
    command = ["cargo", "doc", "--locked", "--no-deps", "--workspace", *(f"--exclude={name}" for name in NO_LIBRARIES)]
    with TemporaryDirectory() as checkout:
        archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
        subprocess.run(["tar", "-xm"], input=archive, cwd=checkout, check=True)
        subprocess.run(command, env=os.environ | environment, cwd=checkout, check=True)
    return [Crate(path) for path in sorted(TARGET.glob("doc/nares_*.json"))]


def write(commit, described):
    crates = {crate.name: crate for crate in described}
    offered = {crate.name: list(exports(Export(crate.name, crate, crate.root), crates)) for crate in described}

    # An item with several paths is stated in full under the first, which is in its own crate if it has one there.
    public_paths = {}
    everything = [export for of_crate in offered.values() for export in of_crate]
    for export in sorted(everything, key=lambda export: not export.path.startswith(export.crate.name)):
        public_paths.setdefault(export.defined_at, export.path)

    header = f"//! Generated from commit {commit}. Do not edit.\n"
    RECORD.mkdir(exist_ok=True)
    modules = []
    for name, of_crate in offered.items():
        module = name.removeprefix("nares_")
        modules.append(f"mod {module};\n")
        (RECORD / f"{module}.rs").write_text(f"{header}\n{record(of_crate, public_paths)}")
    (RECORD / "mod.rs").write_text(f"{header}\n{''.join(modules)}")


def record(of_crate, public_paths):
    paragraphs = []
    other_names = []
    for export in of_crate:
        if public_paths[export.defined_at] == export.path:
            paragraphs.append(statements.of_export(export, public_paths))
        else:
            other_names.append(f"use {export.path} as _;")
    text = "\n\n".join("\n".join(lines) for lines in [*paragraphs, other_names] if lines)
    return text.replace("&'_ ", "&") + "\n"


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    write(sys.argv[1], describe(sys.argv[1]))
