"""Put the lessons in a learner's folder, and open JupyterLab there."""

import json
from collections.abc import Sequence
from hashlib import sha256
from pathlib import Path
from typing import Any

from charpoly_edu.front_end import WIDGET_VIEW

RECORD = ".charpoly-lessons.json"
"""The digest of each lesson as it was copied: a notebook that still has it may be updated."""


def lessons() -> list[Path]:
    package = Path(__file__).parents[1]
    folder = package / "notebooks"  # in a wheel; in a checkout they lie beside the package
    return sorted((folder if folder.is_dir() else package.parent / "notebooks").glob("*.ipynb"))


def copy_lessons(folder: Path) -> list[str]:
    """Copy the lessons, and name those that were left alone because they have been changed."""
    folder.mkdir(parents=True, exist_ok=True)
    try:
        record = dict(json.loads((folder / RECORD).read_bytes()))
    except (OSError, ValueError, TypeError):
        record = {}
    kept = []
    for lesson in lessons():
        target, new = folder / lesson.name, lesson.read_bytes()
        old = target.read_bytes() if target.exists() else None
        if old not in (None, new) and sha256(old or b"").hexdigest() != record.get(lesson.name):
            kept.append(lesson.name)
            continue
        if old != new:
            target.write_bytes(new)
        record[lesson.name] = sha256(new).hexdigest()
    (folder / RECORD).write_text(json.dumps(record, indent=1), encoding="utf-8")
    return kept


def open_lab(folder: Path, options: Sequence[str]) -> None:
    from jupyterlab.labapp import LabApp

    LabApp.launch_instance(
        [
            f"--ServerApp.root_dir={folder.absolute()}",
            f"--LabApp.default_url=/lab/tree/{lessons()[0].name}",
            f"--ContentsManager.pre_save_hook={__name__}.before_saving",
            *options,
        ]
    )


def before_saving(model: dict[str, Any], **_: Any) -> None:
    if model.get("type") == "notebook":
        drop_widget_views(model["content"])


def drop_widget_views(notebook: dict[str, Any]) -> None:
    """Keep the static form of our widgets alone: a stored view would read "model not found"."""
    for cell in notebook.get("cells", []):
        for output in cell.get("outputs", []):
            if "text/markdown" in output.get("data", {}):
                output["data"].pop(WIDGET_VIEW, None)
