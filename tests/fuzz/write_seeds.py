"""Writes the files of the format tests as seeds, and by name for muxViz configs to find."""
import random
import sys
from pathlib import Path

from test_containers import CONTAINERS, SHEETS, workbook_parts

from test_formats import FORMATS, NAMED, table_forms
from test_other_formats import SAMPLES
from test_shapes import SHAPES

folder = Path(sys.argv[1])
seeds = list(table_forms(["layer", "source", "target"], NAMED[:6]).values())
seeds += [b'[{"source": "a\\u00e9\\ud83d\\ude00", "target": 2, "label": true}]',
          b"1 2 3 1\n1 2 4 0\n",
          b"_a.edges;work;_layout.txt\n_b.edges\n"]
seeds += [sample[1].encode() for sample in SAMPLES]
seeds += [b"#source=a,target=2,time=c\na,b,c\n1,2,13/01/2020\n2,3,02/01/2020 1:30 PM\n",
          b"#layer,source,target,-\nx a b 1\n", b"node,type\nAnn,person\n2,club\n",
          b"2020-01-31T10:00:00.5+01:00\nJan 3, 2020\n1.234,5\n"]
seeds += CONTAINERS.values()
seeds += [text.encode() for shape in SHAPES for text in shape(random.Random(1))[0].values()]
parts = workbook_parts({"work": SHEETS["play"][:4]})
seeds += ["\0".join(parts[f"xl/{name}"] for name in (
    "workbook.xml", "_rels/workbook.xml.rels", "worksheets/0.xml", "sharedStrings.xml",
    "styles.xml")).encode(),
    b'{"kind": "linkplex network", "format": 1, "layer_sets": {"a": ["b", "c"]}, '
    b'"files": [{"path": '
    b'"a", "separator": "::", "header": true, "columns": [{"column": 1, "role": "tie"}]}]}']
for files in FORMATS.values():
    for name, text in files.items():
        seeds.append(text.encode())
        if name.startswith("_"):
            (folder / name).write_text(text, encoding="utf-8")
for number, seed in enumerate(seeds):
    (folder / "seeds" / str(number)).write_bytes(seed)
