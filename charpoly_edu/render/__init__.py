"""Steps to HTML, LaTeX, Markdown and text. Pure functions, which know no method by name."""
