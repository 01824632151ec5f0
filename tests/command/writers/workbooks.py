"""Writes workbooks with openpyxl and pandas, most beside a CSV file that means the same."""
from pathlib import Path

import openpyxl
import pandas as pd
from openpyxl.worksheet.table import Table

HEADER = ["source", "target", "weight"]


def save(name, rows, twin=None, change=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    if change:
        change(book.active)
    book.save(f"{name}.xlsx")
    if twin:
        Path(f"{name}.csv").write_text(twin)


def pad(sheet):
    for cell in (*sheet["A"], *sheet["B"]):
        cell.number_format = "000"


def add_other_sheet(sheet):
    sheet.title = "Edges"
    sheet.parent.create_sheet("Overall Metrics").append(["Vertices", 3])


save("blanks", [[None, 1, 2, 3, 4], [1, None, 1, None, None], [2, 1, None, 1, None],
                [3, None, 1, None, 1], [4, None, None, 1, None]], "source,target\n1,2\n2,3\n3,4\n")
save("decimals", [HEADER, ["a", "b", 1.234], ["b", "c", "2,5"], ["c", "d", 3.125]],
     "source,target,weight\na,b,1.2340\nb,c,2.5\nc,d,3.1250\n")
save("padded", [HEADER[:2], [7, 8], [8, 9], [9, 10]],
     "source,target\n007,008\n008,009\n009,010\n", pad)
save("escapes", [HEADER[:2], ["a", "b_x000D_"], ["b", "c"]], "source,target\na,b\nb,c\n")
save("totals", [HEADER, ["a", "b", 1], ["b", "c", 2], ["Total", 2, 3]],
     "source,target,weight\na,b,1\nb,c,2\n",
     lambda sheet: sheet.add_table(Table(displayName="Links", ref="A1:C4", totalsRowCount=1)))
save("error", [HEADER, ["a", "b", 1], ["b", "c", "#N/A"]])
save("formula", [HEADER, ["a", "b", "=1+1"]])
save("nodexl",
     [["", "", "Visual Properties"], ["Vertex 1", "Vertex 2", "Color"], ["a", "b"], ["b", "c"]],
     change=add_other_sheet)

links = pd.DataFrame({"layer": list("xxxyy"), "source": list("aabcd"), "target": list("bcdde"),
                      "weight": [1, 2, 3, 4, 5]})
links.set_index(["layer", "source", "target"]).to_excel("merged.xlsx")
links.to_csv("merged.csv", index=False)
