"""Every lesson, as it is stored and as it runs."""

import re

import pytest
from playwright.sync_api import expect

from tests.lessons.test_lessons import LESSONS, text

# Formulas aside, what a reader sees, with every fold open.
PROSE = """() => [
    ...document.querySelectorAll(".jp-RenderedMarkdown, .jp-OutputArea-output")
].map((part) => {
    const copy = part.cloneNode(true);
    for (const node of copy.querySelectorAll("mjx-container, pre, code")) node.remove();
    return copy.textContent;
}).join(" ")"""
RAW_TEX = r"\$|\\[a-z]{2}|Error displaying|Loading widget"


def assert_all_is_typeset(page):
    page.wait_for_function(f"() => !/{RAW_TEX}/.test(({PROSE})())")
    assert page.locator("mjx-container").count() > 1
    assert page.locator('mjx-merror, mjx-mtext[style*="red"]').count() == 0


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.name[:2])
def test_a_lesson_shows_no_raw_tex_and_every_widget(notebook, path):
    page = notebook.open(path).page
    assert_all_is_typeset(page)
    notebook.run_all()
    widgets = re.findall(r"ce\.(?:Stepper|Explorer|Practice|RoundingLab)\(", text(path, "code"))
    expect(page.locator(".ce:not(.ce .ce)")).to_have_count(len(widgets))
    assert_all_is_typeset(page)
    assert page.locator('[data-mime-type$="stderr"], [data-mime-type$=".error"]').count() == 0
    assert not any(page.locator(".ce [role=alert]").all_text_contents())
    assert not notebook.errors
