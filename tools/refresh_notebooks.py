"""Run the lessons and store their outputs: `python tools/refresh_notebooks.py [NOTEBOOK...]`.

A second run changes nothing: no time, address or widget state is stored.
"""

import os
import sys
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient

from charpoly_edu.cli.workbook import drop_widget_views, lessons

KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}


def refreshed(path: Path) -> str:
    notebook: Any = nbformat.read(path, as_version=4)
    NotebookClient(
        notebook, record_timing=False, store_widget_state=False, coalesce_streams=True
    ).execute()
    drop_widget_views(notebook)
    notebook.metadata = {"kernelspec": KERNEL, "language_info": {"name": "python"}}
    return f"{nbformat.writes(notebook)}\n"


def main(names: list[str]) -> None:
    os.environ |= {"CHARPOLY_EDU_PROGRESS": "off", "TQDM_DISABLE": "1"}
    for path in map(Path, names) if names else lessons():
        new = refreshed(path).encode()
        print(path.name, "is unchanged" if new == path.read_bytes() else "has new outputs")
        path.write_bytes(new)


if __name__ == "__main__":
    main(sys.argv[1:])
