"""What nbval cannot see: the prose, the folded solutions, and that nbval itself bites."""

import os
import re
import shutil
import subprocess
import sys

import nbformat
import pytest
import sympy as sp

import charpoly_edu as ce
from tests.matrices import ROOT, WORKED, parse

LESSONS = sorted((ROOT / "notebooks").glob("*.ipynb"))
each_lesson = pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.name[:2])


def cells(path, kind):
    return [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == kind]


def text(path, kind):
    return "\n".join(cell.source for cell in cells(path, kind))


@each_lesson
def test_a_lesson_is_stored_ready_to_read(path):
    stored = path.read_text(encoding="utf-8")
    assert (
        "widget-view" not in stored
        and "widget-state" not in stored
        and "nbval" not in stored.lower()
    )
    assert all(cell.execution_count for cell in cells(path, "code"))
    links = re.findall(r"\]\((.*?)\)", text(path, "markdown"))
    assert links and all((path.parent / link).exists() for link in links)


@pytest.mark.parametrize("path", LESSONS[1:], ids=lambda path: path.name[:2])
def test_the_folded_solution_passes_and_the_blank_does_not(path):
    (solution,) = re.findall(r"```python\n(.*?)```", text(path, "markdown"), re.DOTALL)
    names = {"ce": ce, "sp": sp}
    for cell in cells(path, "code"):
        if "ce.check_program" in cell.source:
            blank, check = cell.source.rsplit("\n", 1)
        elif cell.source.startswith("def "):
            exec(cell.source.split("\n\n\n")[0], names)
    for program, passes in ((blank, False), (solution, True)):
        exec(program, names)
        assert eval(check, names).passed == passes


def test_every_worked_example_has_its_place():
    code = "\n".join(text(path, "code") for path in LESSONS)
    assert [name for name, case in WORKED.items() if case["matrix"] not in code] == []


def test_the_numbers_in_the_prose():
    """Those that no cell computes, lesson by lesson."""
    x, I = sp.Symbol("x"), sp.eye(2)
    A = parse("1 2; 3 2")
    assert sp.expand((x - 1) * (x - 4) - 2 * 3) == x**2 - 5 * x - 2  # 0
    assert A * parse("2; 3") == parse("8; 12") and A.eigenvals() == {4: 1, -1: 1}  # 1
    assert [(parse("1 2 0; 0 1 1; 1 0 2") ** k).trace() for k in (1, 2, 3)] == [4, 6, 16]
    assert parse("2 1 0; 1 3 1; 0 1 1").charpoly().all_coeffs() == [1, -6, 9, -3]
    M = parse("1 2 3; 2 1 -4; 1 0 2")
    assert [M.minor(i, i) for i in (2, 1, 0)] == [-3, -1, 2]  # 2
    assert parse("7 6; 9 10") == A**2 and parse("100 1 1; 0 2 1; 0 0 1").is_upper  # 3
    assert parse("-2 2; 3 -1") == A - 3 * I and 4 * I == A * (A - 3 * I)  # 4
    assert [(j * I - A).det() for j in (0, 1)] == [-4, -6]  # 5
    U, V, F = parse("3 2; 0 1"), parse("1/3 -2/3; 0 1"), parse("3 4; 1 0")
    assert (I, parse("1/3 4/3; 1 0"), F) == (U * V, A * V, U * A * V)  # 6
    assert F * parse("4; 1") == parse("16; 4") and V * parse("4; 1") == parse("2/3; 1")  # 7
    C, order = parse("1 2 3; 4 6 5; 7 0 9"), [1, 0, 2]
    assert (C.trace(), C[:, order].trace(), C[order, order]) == (
        16,
        15,
        parse("6 4 5; 2 1 3; 0 7 9"),
    )
    assert parse("2 0; 1 2").eigenvects() == [(2, 2, [parse("0; 1")])]
    assert (A**2)[:, 0] == parse("7; 9")  # 8
    small = ce.danilevsky("2 1 3; 1 4 2; 5 3 1")  # 9
    assert small["V_2"][1, 1] == sp.Rational(1, 3)
    assert parse("1 2; 3 4") - 5 * I == parse("-4 2; 3 -1") == -parse("1 2; 3 4").adjugate()  # 10
    assert parse("1 2 4 3; 2 4 5 1; 3 2 1 4; 5 1 0 3").trace() == 9


def nbval(folder, lesson):
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "-q", lesson.name]
    env = {**os.environ, "PYTHONPATH": str(folder)}
    return subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True)


def test_a_wrong_coefficient_makes_nbval_fail_even_inside_a_widget(tmp_path):
    shutil.copytree(ROOT / "charpoly_edu", tmp_path / "charpoly_edu")
    lesson = LESSONS[0]
    shutil.copy(lesson, tmp_path)
    assert nbval(tmp_path, lesson).returncode == 0
    method = tmp_path / "charpoly_edu" / "methods" / "danilevsky.py"  # shown by the Explorer alone
    source = method.read_text(encoding="utf-8")
    assert "(-x for x in F.row(1))" in source
    method.write_text(
        source.replace("(-x for x in F.row(1))", "(1 - x for x in F.row(1))"), "utf-8"
    )
    result = nbval(tmp_path, lesson)
    assert (
        result.returncode == 1 and "1 failed" in result.stdout and "text/markdown" in result.stdout
    )


def test_a_second_refresh_changes_nothing_whatever_progress_is_saved(progress_file):
    lesson = shutil.copy(LESSONS[-1], progress_file.parent / "lesson.ipynb")

    def refresh():
        subprocess.run(
            [sys.executable, ROOT / "tools" / "refresh_notebooks.py", lesson], check=True
        )
        return lesson.read_bytes()

    first = refresh()
    shutil.copy(ROOT / "tests" / "exercises" / "progress_version_1.json", progress_file)
    assert refresh() == first
