"""What all our widgets share: a static form for wherever a widget does not run."""

from typing import Any

import anywidget

from charpoly_edu.core.errors import CharpolyError
from charpoly_edu.front_end import STYLES, WIDGET_VIEW, assets

UNEXPECTED = "This ran into a fault of the program"


def message_of(error: Exception) -> str:
    """What a widget shows in place of a traceback."""
    if isinstance(error, CharpolyError):
        return str(error)
    return f"{UNEXPECTED} ({type(error).__name__}). Your input has been kept."


class Widget(anywidget.AnyWidget):
    _css = assets(*STYLES)
    error: Any

    def __init__(self, **traits: Any) -> None:
        super().__init__(**traits)
        self.on_msg(self._receive)

    def _receive(self, _widget: Any, request: dict[str, Any], _buffers: Any) -> None:
        try:
            self.respond(request)
        except Exception as error:
            self.error = message_of(error)

    def respond(self, request: dict[str, Any]) -> None:
        """Act on a message from the browser."""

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
