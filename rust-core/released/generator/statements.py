"""For each kind of item, Rust that compiles only while the item is as it was. The macros are in `src/checks.rs`."""

from spelling import Spelling, angled, tagged

# A stable compiler lets no program name these.
UNSTABLE_TRAITS = {"Freeze", "StructuralPartialEq", "UnsafeUnpin"}


def of_export(export, public_paths):
    spell = Spelling(export.crate, public_paths)
    match tagged(export.item["inner"]):
        case "constant", constant:
            return [of_constant(export.path, constant, spell)]
        case "function", function:
            return of_function(export.path, function, spell)
        case "type_alias", alias:
            return [of_alias(export.path, alias, spell)]
        case "struct", struct:
            return [*of_struct(export, struct, spell), *of_impls(export, struct, spell)]
        case "enum", enum:
            return [*of_enum(export, enum, spell), *of_impls(export, enum, spell)]
        case "trait", trait:
            return of_trait(export, trait, spell)
    raise NotImplementedError(export.path)


def check(parameters, signature, conditions, body, qualifier=""):
    lifetimes_first = sorted(parameters, key=lambda parameter: not parameter.startswith("'"))
    where = f" where {', '.join(conditions)}" if conditions else ""
    return f"const _: () = {{ {qualifier}fn check{angled(lifetimes_first)}{signature}{where} {{ {body} }} }};"


def applied(path, generics):
    return path + angled([parameter["name"] for parameter in generics["params"]])


def of_constant(path, constant, spell):
    return f"const _: {spell.type(constant['type'])} = {path};"


def of_alias(path, alias, spell):
    given = f"std::marker::PhantomData<{applied(path, alias['generics'])}>"
    wanted = f"std::marker::PhantomData<{spell.type(alias['type'])}>"
    return check(spell.parameters(alias["generics"]), f"(value: {given}) -> {wanted}", [], "value")


def of_function(path, function, spell, outer_generics=None):
    header, signature = function["header"], function["sig"]
    if header["is_async"] or header["is_unsafe"]:
        raise NotImplementedError(path)
    all_generics = [*filter(None, [outer_generics]), function["generics"]]
    parameters = [parameter for generics in all_generics for parameter in spell.parameters(generics)]
    conditions = [condition for generics in all_generics for condition in spell.conditions(generics)]
    inputs = [spell.type(input_type) for _, input_type in signature["inputs"]]
    output = spell.output(signature)

    # A pointer's type cannot hold `impl Trait`.
    for number, spelt in enumerate(inputs):
        if spelt.startswith("impl "):
            parameters.append(f"Argument{number}: {spelt.removeprefix('impl ')}")
            inputs[number] = f"Argument{number}"

    # Nor has it a `self`, from which a method's result borrows.
    binder = []
    if "'_" in output and inputs[0].startswith("&'_") and signature["inputs"][0][0] == "self":
        binder = ["'this"]
        inputs[0] = inputs[0].replace("'_", "'this", 1)
        output = output.replace("'_", "'this")

    names = [f"argument_{number}" for number in range(len(inputs))]
    caller = f"({', '.join(f'{name}: {spelt}' for name, spelt in zip(names, inputs, strict=True))}){output}"
    call = f"{path}({', '.join(names)})"
    pointer = f"{f'for{angled(binder)} ' if binder else ''}fn({', '.join(inputs)}){output}"

    if "impl " in output:
        statements = [check(binder + parameters, caller, conditions, call)]
    elif parameters:
        statements = [check(parameters, "()", conditions, f"let _: {pointer} = {path};")]
    else:
        statements = [f"const _: {pointer} = {path};"]
    if header["is_const"]:
        statements.append(check(binder + parameters, caller, conditions, call, qualifier="const "))
    return statements


def is_open(item):
    return "non_exhaustive" in item["attrs"]


def fields(numbers, spell):
    return [f"{field['name']}: {spell.type(field['inner']['struct_field'])}" for field in spell.crate.items(numbers)]


def block(macro, name, members):
    return [f"{macro}! {{ {name} {{", *(f"    {member}," for member in members), "} }"]


def of_struct(export, struct, spell):
    match tagged(struct["kind"]):
        case "plain", plain:
            public, has_private = plain["fields"], plain["has_stripped_fields"]
        case "tuple", numbers:
            public, has_private = [number for number in numbers if number is not None], None in numbers
        case _:
            raise NotImplementedError(export.path)
    if not public:
        return []
    macro = "open_struct" if has_private or is_open(export.item) else "exact_struct"
    name = applied(export.path, struct["generics"])
    if parameters := spell.parameters(struct["generics"]):
        name = f"[{', '.join(parameters)}] {name}"
    return block(macro, name, fields(public, spell))


def of_enum(export, enum, spell):
    macro = "open_enum" if enum["has_stripped_variants"] or is_open(export.item) else "exact_enum"
    return block(macro, export.path, [variant(item, spell) for item in export.crate.items(enum["variants"])])


def variant(item, spell):
    match tagged(item["inner"]["variant"]["kind"]):
        case "plain", _:
            return item["name"]
        case "tuple", numbers:
            types = [spell.type(field["inner"]["struct_field"]) for field in spell.crate.items(numbers)]
            return f"{item['name']}({', '.join(types)})"
        case "struct", struct:
            return f"{item['name']} {{ {', '.join(fields(struct['fields'], spell))} }}"
    raise NotImplementedError(item)


def of_trait(export, trait, spell):
    """An implementation, which stops compiling if a method changes or a new one is required."""
    spell = spell.within("Self")
    lines = ["const _: () = {", "    struct Implementor;", f"    impl {export.path} for Implementor {{"]
    for method in export.crate.items(trait["items"]):
        function = method["inner"]["function"]
        if function["has_body"]:
            raise NotImplementedError(method["name"])
        inputs = [f"{'self' if name == 'self' else '_'}: {spell.type(input_type)}" for name, input_type in function["sig"]["inputs"]]
        lines.append(f"        fn {method['name']}({', '.join(inputs)}){spell.output(function['sig'])} {{ crate::checks::some() }}")
    lines += ["    }", "};"]
    if trait["is_dyn_compatible"]:
        bounds = spell.bounds(trait["bounds"]) or "Sized"
        lines.append(check([], f"(value: Box<dyn {export.path}>) -> impl {bounds}", [], "value"))
    return lines


def of_impls(export, definition, spell):
    impls = [item["inner"]["impl"] for item in export.crate.items(definition["impls"])]
    statements = of_trait_impls([impl for impl in impls if is_promised(impl, export.crate)], spell)
    for impl in impls:
        if impl["trait"] is None:
            statements += of_inherent_impl(impl, spell)
    return statements


def is_promised(impl, crate):
    if impl["trait"] is None or impl["is_negative"] or impl["blanket_impl"]:
        return False
    home, *_, name = crate.defined_at(impl["trait"]["id"])
    return home != "uniffi_core" and name not in UNSTABLE_TRAITS


def of_trait_impls(impls, spell):
    """Traits that hold under the same conditions share a statement."""
    groups = {}
    for impl in impls:
        self_type = spell.type(impl["for"])
        parameters = spell.parameters(impl["generics"])
        conditions = spell.conditions(impl["generics"])
        bound = trait_bound(impl, spell.within(self_type))
        if bound == "serde::Deserialize<'de>" and not conditions:
            bound = "serde::de::DeserializeOwned"
            parameters.remove("'de")
        groups.setdefault((self_type, tuple(parameters), tuple(conditions)), []).append(bound)

    statements = []
    for (self_type, parameters, conditions), bounds in sorted(groups.items()):
        if parameters:
            statements.append(check(parameters, f"(value: {self_type}) -> impl {' + '.join(sorted(bounds))}", conditions, "value"))
        else:
            statements.append(f"implements!({self_type}: {', '.join(sorted(bounds))});")
    return statements


def trait_bound(impl, spell):
    name = spell.path({**impl["trait"], "args": None})
    arguments = [spell.argument(argument) for argument in (impl["trait"]["args"] or {}).get("angle_bracketed", {}).get("args", [])]
    for item in spell.crate.items(impl["items"]):
        if "assoc_type" in item["inner"]:
            arguments.append(f"{item['name']} = {spell.type(item['inner']['assoc_type']['type'])}")
    return name + angled(arguments)


def of_inherent_impl(impl, spell):
    self_type = spell.type(impl["for"])
    spell = spell.within(self_type.replace("'_", "'elided"))
    generics = impl["generics"]
    if "'_" in self_type:
        elided = {"name": "'elided", "kind": {"lifetime": {"outlives": []}}}
        generics = {**generics, "params": [elided, *generics["params"]]}

    statements = []
    for item in spell.crate.items(impl["items"]):
        path = f"{spell.self_type.replace('<', '::<', 1)}::{item['name']}"
        if "assoc_const" in item["inner"]:
            statements.append(of_constant(path, item["inner"]["assoc_const"], spell))
        else:
            statements += of_function(path, item["inner"]["function"], spell, generics)
    return statements
