"""Holds today's public headers to those of a release, as Clang reads them.

Structs may be filled by position and enumerators stored as numbers, so both may grow only at their
end, and structs only with a new minor version. Functions may gain only arguments with defaults.
Usage: cpp_interface.py RELEASED_SOURCES TODAYS_SOURCES
"""
import json
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path


def declarations(sources):
    igraph = subprocess.check_output(["pkg-config", "--cflags", "igraph"], text=True).split()
    include = sources / "plugin/include"
    dump = subprocess.check_output(
        ["clang++", "-std=c++20", "-fsyntax-only", "-w", "-Xclang", "-ast-dump=json", "-Xclang",
         "-ast-dump-filter=linkplex", f"-I{include}", *igraph, include / "linkplex/linkplex.hpp"],
        text=True)
    return [json.loads(tree) for tree in re.findall(r"(?ms)^\{.*?^\}", dump)]


class Interface:
    def __init__(self, sources):
        description = (sources / "bindings/r/DESCRIPTION").read_text()
        self.version = [*map(int, re.search(r"(?m)^Version: (.*)", description)[1].split("."))]
        self.members, self.enumerators, self.overloads = (defaultdict(list) for _ in range(3))
        for namespace in declarations(sources):
            self.add(namespace, "")

    def add(self, declaration, scope):
        kind, name = declaration.get("kind"), declaration.get("name", "")
        parts = declaration.get("inner", [])
        if kind == "FieldDecl" and name.endswith("_"):
            return  # A private member is no concern of a program's source.
        if kind == "FieldDecl":
            self.members[scope].append((name, declaration["type"]["qualType"]))
        elif kind == "EnumConstantDecl":
            self.enumerators[scope].append(name)
        elif kind in ("FunctionDecl", "CXXMethodDecl", "CXXConstructorDecl"):
            if not declaration.get("isImplicit"):
                result = declaration["type"]["qualType"].split("(")[0]
                self.overloads[f"{scope}::{name}"].append([(result, False)] + [
                    (part["type"]["qualType"], "init" in part) for part in parts
                    if part["kind"] == "ParmVarDecl"])
        elif name != "detail":
            for part in parts:
                self.add(part, f"{scope}::{name}")


def takes_calls_of(today, released):
    """Each is a list of (type, whether it has a default), the result first."""
    return (len(today) >= len(released) and all(default for _, default in today[len(released):])
            and all(now == then and has_default >= had_default
                    for (now, has_default), (then, had_default) in zip(today, released)))


def breaks(released, today):
    if today.version <= released.version:
        yield "the version must be higher than that of any release"
    for name, members in released.members.items():
        if today.members[name][:len(members)] != members:
            yield f"{name} no longer starts with the members {[own for own, _ in members]}"
        elif today.members[name] != members and today.version[:2] == released.version[:2]:
            yield f"{name} has grown, so the minor version and with it the soname must rise"
    for name, enumerators in released.enumerators.items():
        if today.enumerators[name][:len(enumerators)] != enumerators:
            yield f"{name} no longer starts with {enumerators}"
    for name, overloads in released.overloads.items():
        for overload in overloads:
            if not any(takes_calls_of(own, overload) for own in today.overloads[name]):
                yield f"{name} no longer takes {[own for own, _ in overload[1:]]}"


released, today = (Interface(Path(folder)) for folder in sys.argv[1:])
assert "::linkplex::Options" in released.members and "::linkplex::fit_model" in released.overloads
sys.exit("\n".join(breaks(released, today)) or None)
