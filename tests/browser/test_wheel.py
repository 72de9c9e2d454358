"""The wheel, installed in a new environment and used from another folder."""

import os
import subprocess
import sys
import venv

import pytest
from playwright.sync_api import expect

from tests.browser.jupyterlab import Notebook, Server
from tests.matrices import ROOT


@pytest.fixture(scope="module")
def command(browser, tmp_path_factory):
    """It has no python-flint, so this tries the whole product without that, too."""
    folder = tmp_path_factory.mktemp("wheel")
    subprocess.run([sys.executable, "-m", "build", "--outdir", folder, ROOT], check=True)
    venv.create(folder / "environment", with_pip=True, symlinks=os.name != "nt")
    programs = folder / "environment" / ("Scripts" if os.name == "nt" else "bin")
    subprocess.run([programs / "pip", "install", "--quiet", *folder.glob("*.whl")], check=True)
    return programs / "charpoly-edu"


def test_solve(command, tmp_path):
    printed = subprocess.check_output(
        [command, "solve", "1 2; 3 4"], cwd=tmp_path, encoding="utf-8"
    )
    assert printed.endswith("K(λ) = λ² − 5λ − 2\n")


def test_lab_opens_the_first_lesson_behind_a_token_and_saves_it_readable(
    command, browser, tmp_path
):
    with Server(tmp_path, [command, "lab", "."]) as server:
        assert server.url.startswith(("http://localhost:", "http://127.0.0.1:"))
        tab = Notebook(browser, server)
        assert tab.context.request.get(f"{server.url}api/contents").status == 403
        tab.page.goto(f"{server.url}?token={server.token}")
        tab.wait_for_kernel()
        stepper = tab.run_all().page.locator(".ce.stepper").first
        stepper.get_by_role("button", name="Result").click()
        expect(stepper.locator(".result")).to_have_text("λ2 − 5λ − 2")
        lesson = server.root / "00-start-here.ipynb"
        before = lesson.read_bytes()
        tab.command("docmanager:save")
        assert lesson.read_bytes() != before and b"widget-view" not in lesson.read_bytes()
        tab.close()
