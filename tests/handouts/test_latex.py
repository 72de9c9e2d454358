import re
import shutil
import subprocess

import pytest
import sympy as sp

import charpoly_edu as ce
from charpoly_edu.cli.main import main
from tests.matrices import LEVERRIER, WORKED, example
from tests.needs import missing

NASTY = r"<a> & 5% \input{x} $1 #_^~ {é} 中"


def compiled(path):
    """Run plain pdflatex, and give the width of every formula row beside that of the page."""
    if not shutil.which("pdflatex"):
        missing("No pdflatex found. Install TeX Live (on Debian: texlive-latex-base).")
    source = path.read_text(encoding="ascii")
    path.write_text(
        source.replace(r"\ifdim", r"\typeout{row \the\wd\rowbox\space\the\linewidth}\ifdim")
    )
    command = [
        "pdflatex",
        "-interaction=nonstopmode",
        "-halt-on-error",
        "-no-shell-escape",
        path.name,
    ]
    result = subprocess.run(
        command, cwd=path.parent, capture_output=True, text=True, errors="replace"
    )
    assert result.returncode == 0 and "Overfull" not in result.stdout, result.stdout[-1500:]
    return [
        float(row) / float(page)
        for row, page in re.findall(r"row ([\d.]+)pt ([\d.]+)pt", result.stdout)
    ]


@pytest.mark.parametrize("name", WORKED)
def test_a_worked_example_stays_within_the_page_at_full_size(name, tmp_path):
    d = ce.METHODS[WORKED[name]["method"]](example(name))
    assert max(compiled(ce.export(d, tmp_path / "solution.tex"))) <= 1


@pytest.mark.parametrize(
    "solve",
    [
        lambda: ce.eigen(LEVERRIER),
        lambda: ce.eigen("cos(t) -sin(t); sin(t) cos(t)"),
        lambda: ce.inverse("λ 1/2; exp(q) a_1", route="powers"),
        lambda: ce.souriau(
            [[sp.Symbol(NASTY), sp.Symbol("x__2_b")], [sp.Symbol("_"), abs(sp.Symbol("ζ"))]]
        ),
        lambda: ce.krylov("1e-30 2i; 0.5 4", arithmetic="float"),
        lambda: ce.danilevsky(ce.lab.family("random", 14)),
    ],
)
def test_other_solutions_compile_with_any_title(solve, tmp_path):
    assert compiled(ce.export(solve(), tmp_path / "solution.tex", title=NASTY))


def test_worksheets_and_their_key_compile(tmp_path):
    options = [
        "--method",
        "krylov",
        "--case",
        "derogatory",
        "--count",
        "3",
        "--output",
        str(tmp_path),
    ]
    assert main(["worksheet", *options, "--seed", NASTY, "--title", NASTY]) == 0
    assert len(compiled(tmp_path / "worksheets.tex")) == 3
    assert compiled(tmp_path / "key" / "answer-key.tex")
