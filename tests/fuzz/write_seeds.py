"""Writes the files of the format tests as seeds, and by name for muxViz configs to find."""
import sys
from pathlib import Path

from test_formats import FORMATS, NAMED, table_forms

folder = Path(sys.argv[1])
seeds = list(table_forms(["layer", "source", "target"], NAMED[:6]).values())
seeds += [b'[{"source": "a\\u00e9\\ud83d\\ude00", "target": 2, "label": true}]',
          b"1 2 3 1\n1 2 4 0\n",
          b"_a.edges;work;_layout.txt\n_b.edges\n"]
for files in FORMATS.values():
    for name, text in files.items():
        seeds.append(text.encode())
        if name.startswith("_"):
            (folder / name).write_text(text, encoding="utf-8")
for number, seed in enumerate(seeds):
    (folder / "seeds" / str(number)).write_bytes(seed)
