#!/usr/bin/env python3
"""Draws the triangles of Aleta et al. (2020): a file for each data set, a row for each layer."""
from pathlib import Path

from cases import DATASETS, data_parser, linkplex, network_arguments


def main() -> None:
    parser = data_parser(__doc__)
    parser.add_argument("folder", type=Path, help="where the pictures go")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    for dataset in DATASETS:
        picture = options.folder / f"{dataset}.svg"
        linkplex("tune", *network_arguments(options.data, dataset), "--protocol", "paper",
                 "--plot", str(picture))
        print(picture)


if __name__ == "__main__":
    main()
