"""Arguments, and errors of one line."""

import argparse
import io
import os
import re
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NoReturn

from charpoly_edu.cli import workbook
from charpoly_edu.core.errors import CharpolyError
from charpoly_edu.exercises.generating import CASES, SIZES
from charpoly_edu.exercises.marking.following import SUBJECTS
from charpoly_edu.handouts.export import export
from charpoly_edu.handouts.worksheets import variants, write_worksheets
from charpoly_edu.reading import Source
from charpoly_edu.solving.tasks import TASKS, arithmetic_named

NAME = "charpoly-edu"
FILE_NAME = re.compile(r"[^\n;\[]*\.[A-Za-z]{1,4}")
NEGATIVE = re.compile(r"-[0-9.(]")


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {' '.join(message.split())} (see --help)\n")


def parser() -> Parser:
    main = Parser(
        prog=NAME, description="Characteristic polynomials, step by step.", allow_abbrev=False
    )
    commands = main.add_subparsers(title="commands", dest="command", required=True)

    def command(name: str, summary: str, example: str) -> argparse.ArgumentParser:
        description = f"{summary[0].upper()}{summary[1:]}."
        return commands.add_parser(
            name, help=summary, description=description, epilog=example, allow_abbrev=False
        )

    lab = command(
        "lab",
        "copy the lessons to a folder and open JupyterLab there",
        "A notebook that you have changed is never overwritten. Other options go to JupyterLab, "
        "written as --no-browser or --port=8899.",
    )
    lab.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default="workbook",
        metavar="FOLDER",
        help="default: workbook",
    )
    lab.add_argument("--copy-only", action="store_true", help="do not open JupyterLab")

    solve = command(
        "solve",
        "print or save a worked solution",
        f'Example: {NAME} solve "1 2; 3 4" --method krylov --output k.html',
    )
    solve.add_argument(
        "matrix", metavar="MATRIX", help="the matrix as text, a file, or - for standard input"
    )
    what = solve.add_mutually_exclusive_group()
    what.add_argument(
        "--method",
        choices=TASKS,
        metavar="NAME",
        help=f"one of {', '.join(TASKS)} (default: souriau)",
    )
    for flag, task in (("--eigenvectors", "eigen"), ("--inverse", "inverse")):
        what.add_argument(
            flag, dest="method", action="store_const", const=task, help=f"short for --method {task}"
        )
    solve.add_argument(
        "--arithmetic",
        default="exact",
        metavar="KIND",
        help="exact (default), float, counted, or a number of digits",
    )
    solve.add_argument("--start", metavar="VECTOR", help="for krylov and minimal_polynomial")
    solve.add_argument(
        "--output", type=Path, metavar="FILE", help="write an .html, .tex or .md file"
    )

    sheet = command(
        "worksheet",
        "write a variant for each student, and an answer key",
        f"Example: {NAME} worksheet --method danilevsky --case swap --count 30 --seed week4 "
        "--output week4",
    )
    sheet.add_argument(
        "--method",
        required=True,
        choices=SUBJECTS,
        metavar="NAME",
        help=f"one of {', '.join(SUBJECTS)}",
    )
    cases = "; ".join(f"{' or '.join(names)} for {method}" for method, names in CASES.items())
    sheet.add_argument("--case", default="regular", help=f"regular (default); {cases}")
    sheet.add_argument(
        "--size", type=int, choices=SIZES, default=3, metavar="N", help="2 to 5 (default: 3)"
    )
    sheet.add_argument("--fractions", action="store_true", help="make a pivot 2 or 3")
    sheet.add_argument(
        "--count", type=int, required=True, metavar="N", help="the number of variants"
    )
    sheet.add_argument(
        "--seed", required=True, metavar="TEXT", help="the same seed gives the same files"
    )
    sheet.add_argument(
        "--output", type=Path, required=True, metavar="FOLDER", help="where to write them"
    )
    for writer in (solve, sheet):
        writer.add_argument("--title", help="the heading (default: the name of the method)")
        writer.add_argument("--force", action="store_true", help="replace existing files")
    return main


def _lab(arguments: argparse.Namespace, options: Sequence[str]) -> None:
    kept = workbook.copy_lessons(arguments.folder)
    print(f"The lessons are in {arguments.folder}.")
    if kept:
        print(f"Kept with your changes: {', '.join(kept)}. Rename one to get a fresh copy.")
    if not arguments.copy_only:
        workbook.open_lab(arguments.folder, options)


def _source(argument: str) -> Source:
    if argument == "-":
        return sys.stdin.buffer.read()
    is_file = os.path.exists(argument) or FILE_NAME.fullmatch(argument)  # noqa: PTH110 (long text is no error)
    return Path(argument) if is_file and not argument.endswith(".T") else argument


def _solve(arguments: argparse.Namespace) -> None:
    task, arithmetic = TASKS[arguments.method or "souriau"], arithmetic_named(arguments.arithmetic)
    solution = task.solve(_source(arguments.matrix), arithmetic, arguments.start)
    if arguments.output:
        print(
            "Wrote "
            f"{export(solution, arguments.output, title=arguments.title, force=arguments.force)}."
        )
    else:
        print(replace(solution, title=arguments.title or solution.title))


def _worksheet(a: argparse.Namespace) -> None:
    exercises = variants(a.method, a.count, a.seed, a.size, a.case, a.fractions)
    title = a.title or SUBJECTS[a.method].title
    for path in write_worksheets(a.output, exercises, title, a.seed, force=a.force):
        print(f"Wrote {path}.")


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")  # a Windows pipe has no λ
    words = list(sys.argv[1:] if argv is None else argv)
    if words[:1] == ["solve"]:  # "-1,2;3,4" is a matrix, not an option
        words = [f" {word}" if NEGATIVE.match(word) else word for word in words]
    arguments, options = parser().parse_known_args(words)
    if options and arguments.command != "lab":
        parser().error(f"unrecognized arguments: {' '.join(options)}")
    try:
        if arguments.command == "lab":
            _lab(arguments, options)
        else:
            {"solve": _solve, "worksheet": _worksheet}[arguments.command](arguments)
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (CharpolyError, OSError) as error:
        print(f"{NAME}: {' '.join(str(error).split())}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0
