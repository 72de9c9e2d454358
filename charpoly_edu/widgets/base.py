"""What all our widgets share: a static form for wherever a widget does not run."""

from typing import Any

import anywidget

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


class Widget(anywidget.AnyWidget):
    def static_form(self) -> str:
        """The widget's mathematics in Markdown. It is what a stored notebook shows."""
        raise NotImplementedError

    def __repr__(self) -> str:
        return f"<{type(self).__name__}>"  # no address, so that stored outputs can be compared

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        view = {"version_major": 2, "version_minor": 1, "model_id": self.model_id}
        return {
            WIDGET_VIEW: view,
            "text/markdown": self.static_form(),
            "text/plain": repr(self),
        }, {}
