"""The scripts and styles of the widgets, which exported pages use too."""

from importlib.resources import files


def assets(*names: str) -> str:
    """Join files into one text: anywidget takes a single module, and a page must be one file."""
    folder = files(__name__)
    return "\n".join((folder / name).read_text(encoding="utf-8") for name in names)


STEPPER_SCRIPTS = ("dom.js", "products.js", "stepper.js")
STYLES = ("theme.css", "mathematics.css", "stepper.css", "forms.css", "practice.css")
"""Every widget loads them all: a page shares its styles, so their order must not vary."""
WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
