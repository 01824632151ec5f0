"""The library's folders, and its headers, include each other in no circle."""
import re
import unittest
from collections import defaultdict
from graphlib import CycleError, TopologicalSorter

from harness import ROOT

SOURCES = ROOT / "plugin/src"


def includes():
    for path in SOURCES.rglob("*.?pp"):
        for header in re.findall(r'(?m)^#include "(.+)"', path.read_text(encoding="utf-8")):
            yield path.relative_to(SOURCES).as_posix(), header


def circle_in(pairs):
    graph = defaultdict(set)
    for user, used in pairs:
        graph[user] |= {used} - {user}
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        return error.args[1]
    return None


class Layout(unittest.TestCase):
    def test_no_circle_of_headers(self):
        self.assertIsNone(circle_in(includes()))

    def test_no_circle_of_folders(self):
        folders = [(user.split("/")[0], used.split("/")[0]) for user, used in includes()]
        self.assertIsNone(circle_in(folders))
        self.assertEqual(set(circle_in([*folders, ("options", "network")])), {"options", "network"})
