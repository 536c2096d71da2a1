"""The libraries as rustdoc describes them, and the paths by which a user can name their items."""

import json
from dataclasses import dataclass

from spelling import tagged

# The format is not stable. This is Rust 1.95's.
FORMAT_VERSION = 57


class Crate:
    def __init__(self, path):
        self.json = json.loads(path.read_text())
        if self.json["format_version"] != FORMAT_VERSION:
            raise SystemExit(f"{path} has format {self.json['format_version']}. Read what has changed, then raise FORMAT_VERSION.")
        self.root = self.item(self.json["root"])
        self.name = self.root["name"]

    def item(self, number):
        return self.json["index"][str(number)]

    def items(self, numbers):
        return [self.item(number) for number in numbers]

    def defined_at(self, number):
        return tuple(self.json["paths"][str(number)]["path"])

    def find(self, summary):
        """The item that another crate knows only by its path and kind."""
        for number, own in self.json["paths"].items():
            if (own["path"], own["kind"]) == (summary["path"], summary["kind"]):
                return self.item(number)
        raise KeyError(summary)


@dataclass
class Export:
    path: str
    crate: Crate
    item: dict

    @property
    def defined_at(self):
        return self.crate.defined_at(self.item["id"])


def exports(module, crates):
    """Everything that can be named through a module, with re-exports followed."""
    members = module.crate.items(module.item["inner"]["module"]["items"])
    for export in sorted((resolve(module, member, crates) for member in members), key=lambda export: export.path):
        if "module" in export.item["inner"]:
            yield from exports(export, crates)
        else:
            yield export


def resolve(module, member, crates):
    kind, use = tagged(member["inner"])
    if kind != "use":
        return Export(f"{module.path}::{member['name']}", module.crate, member)
    if use["is_glob"]:
        raise NotImplementedError(use)
    summary = module.crate.json["paths"][str(use["id"])]
    home = crates[summary["path"][0]]
    return Export(f"{module.path}::{use['name']}", home, home.find(summary))
