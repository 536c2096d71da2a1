"""Rustdoc's JSON for a type, spelt as Rust. A form that the API has never had is an error, so none is left out."""

# Rustdoc names another crate's item by where it is defined, which is often a private module.
PRELUDE = {
    "Box", "Clone", "Copy", "Default", "Eq", "Fn", "FnMut", "FnOnce", "From", "Into", "IntoIterator", "Iterator", "Option", "Ord",
    "PartialEq", "PartialOrd", "Result", "Send", "Sized", "String", "Sync", "Unpin", "Vec",
}  # fmt: skip


def foreign_path(defined_at):
    crate, *modules, name = defined_at
    if crate in ("alloc", "core", "std"):
        return name if name in PRELUDE and modules[0] not in ("fmt", "io") else f"std::{modules[0]}::{name}"
    if crate == "jiff" and modules[0] in ("civil", "tz"):
        return f"jiff::{modules[0]}::{name}"
    return f"{crate.removesuffix('_core')}::{name}"


def tagged(value):
    """The variant and the content of one of rustdoc's enums."""
    return (value, None) if isinstance(value, str) else next(iter(value.items()))


def angled(parts):
    return f"<{', '.join(parts)}>" if parts else ""


class Spelling:
    def __init__(self, crate, public_paths, self_type=None):
        self.crate = crate
        self.public_paths = public_paths
        self.self_type = self_type

    def within(self, self_type):
        return Spelling(self.crate, self.public_paths, self_type)

    def type(self, value):
        match tagged(value):
            case "generic", "Self":
                return self.self_type
            case "primitive" | "generic", name:
                return name
            case "resolved_path", path:
                return self.path(path)
            case "borrowed_ref", reference:
                lifetime = reference["lifetime"] or "'_"
                mutability = "mut " if reference["is_mutable"] else ""
                return f"&{lifetime} {mutability}{self.type(reference['type'])}"
            case "slice", item:
                return f"[{self.type(item)}]"
            case "array", array:
                return f"[{self.type(array['type'])}; {array['len']}]"
            case "tuple", [only]:
                return f"({self.type(only)},)"
            case "tuple", items:
                return f"({', '.join(map(self.type, items))})"
            case "impl_trait", bounds:
                return f"impl {self.bounds(bounds)}"
            case "dyn_trait", dynamic:
                bounds = [self.path(bound["trait"]) for bound in dynamic["traits"]]
                bounds += filter(None, [dynamic["lifetime"]])
                return f"(dyn {' + '.join(bounds)})"
        raise NotImplementedError(value)

    def path(self, path):
        defined_at = self.crate.defined_at(path["id"])
        name = self.public_paths[defined_at] if defined_at[0].startswith("nares_") else foreign_path(defined_at)
        return name + self.arguments(path["args"])

    def arguments(self, value):
        if value is None:
            return ""
        match tagged(value):
            case "parenthesized", call:
                return f"({', '.join(map(self.type, call['inputs']))}){self.output(call)}"
            case "angle_bracketed", listed:
                return angled([*map(self.argument, listed["args"]), *map(self.constraint, listed["constraints"])])
        raise NotImplementedError(value)

    def argument(self, value):
        return value["lifetime"] if "lifetime" in value else self.type(value["type"])

    def constraint(self, value):
        return f"{value['name']} = {self.type(value['binding']['equality']['type'])}"

    def output(self, signature):
        return f" -> {self.type(signature['output'])}" if signature["output"] else ""

    def bounds(self, bounds):
        return " + ".join(map(self.bound, bounds))

    def bound(self, value):
        match tagged(value):
            case "outlives", lifetime:
                return lifetime
            case "trait_bound", {"modifier": "none", "generic_params": [], "trait": trait}:
                return self.path(trait)
        raise NotImplementedError(value)

    def parameters(self, generics):
        """Each with its bounds. Those that stand for an `impl Trait` argument are spelt with that argument."""
        declared = []
        for parameter in generics["params"]:
            kind, details = tagged(parameter["kind"])
            if details.get("is_synthetic"):
                continue
            bounds = " + ".join(details["outlives"]) if kind == "lifetime" else self.bounds(details["bounds"])
            declared.append(f"{parameter['name']}: {bounds}" if bounds else parameter["name"])
        return declared

    def conditions(self, generics):
        predicates = [predicate["bound_predicate"] for predicate in generics["where_predicates"]]
        return [f"{self.type(predicate['type'])}: {self.bounds(predicate['bounds'])}" for predicate in predicates]
