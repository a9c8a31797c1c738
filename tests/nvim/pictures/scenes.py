"""Each scene drives Neovim to one view, and waits until it is there."""

import argparse
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from terminal import ROOT, Terminal

SCENES = {}


def scene(file, background, in_docs=True, generate=None, size=(150, 50)):
    """`file` is an example, a path in CNFLS_CORPUS, or the name for what `generate` prints."""

    def register(play):
        SCENES[play.__name__] = (play, file, generate, background, size, in_docs)

    return register


def open_workbench(terminal, words):
    terminal.command("Cnfls workbench " + words)
    terminal.wait("▾")


def run_to_end(terminal, words):
    open_workbench(terminal, words)
    terminal.press("r")
    terminal.wait("finished")


def go_to(terminal, pattern):
    terminal.settle()
    terminal.command(f"call search('{pattern}', 'w')")


@scene("timetable.cnf", "dark", size=(110, 29))
def verdict(terminal):
    terminal.wait("each need one of")
    terminal.press("9G", "w", "l", "K")
    terminal.wait("╭")


def open_solution(terminal, awaited):
    terminal.command("Cnfls solution")
    terminal.wait(awaited)


@scene("sudoku.cnf", "dark", size=(140, 40))
def sudoku(terminal):
    open_solution(terminal, "exactly one(.|\n)*forced by the file")
    go_to(terminal, "^ 5 ┃")
    terminal.press("5l")


@scene("sudoku.cnf", "dark", in_docs=False, size=(150, 44))
def bare(terminal):
    terminal.command(r"silent global/^c\|^-72[1-9] -72/delete")
    terminal.command("1s/3272/3236/")
    terminal.wait("1 irregularity")
    open_solution(terminal, "there is none")


@scene("bike.dimacs", "dark", in_docs=False, size=(150, 40))
def diff(terminal):
    terminal.wait("models")
    terminal.command("call setline('$', '-6 0')")
    terminal.command("Cnfls diff saved")
    terminal.wait("became forced")


@scene("sudoku.cnf", "light", size=(150, 40))
def blame(terminal):
    planted = "['c the centre is a 1', '361 0']"
    terminal.command(f"call append(3, {planted}) | 3s/3272/3273/")
    open_solution(terminal, "a minimal set")
    go_to(terminal, "centre is")


@scene("feature-models/toybox-Berger2013.dimacs", "light", in_docs=False, size=(150, 40))
def features(terminal):
    open_solution(terminal, r"Forced false \d")
    terminal.press("3>")
    terminal.wait(r"[Vv]ariables \([\d,]+ of")
    go_to(terminal, "^○")
    terminal.press("Enter")
    terminal.wait("go to a line")


@scene("puzzle.formula", "dark", in_docs=False, size=(150, 32))
def goals(terminal):
    open_solution(terminal, "Proof")
    go_to(terminal, "^✓ .*!ada")
    terminal.press("w")
    terminal.wait("go to a line")


@scene("zebra.formula", "light", in_docs=False, size=(150, 32))
def zebra(terminal):
    open_solution(terminal, "forced by the file")


@scene("puzzle.formula", "light", in_docs=False, size=(120, 32))
def homework(terminal):
    terminal.command("Cnfls new")
    terminal.wait("tautology")
    terminal.press("j", "V", "j", "gra")
    terminal.wait("equivalent\\?")


@scene("small.cnf", "dark", generate="random -k 3 -n 9 -m 42 --seed 5")
def dpll(terminal):
    open_workbench(terminal, "dpll mode=interactive")
    for key in "ttf":
        go_to(terminal, "^★")
        terminal.press(key)


@scene("small.cnf", "light", in_docs=False, generate="random -k 3 -n 60 -m 260 --seed 2")
def lookahead(terminal):
    open_workbench(terminal, "lookahead")
    terminal.press("60s")
    terminal.wait("step 60|finished")


@scene("learning.cnf", "dark", in_docs=False, size=(130, 46))
def learning(terminal):
    open_workbench(terminal, "learning")
    terminal.press("10s")
    terminal.wait("step 10")


@scene("random.cnf", "light", in_docs=False, generate="random -k 3 -n 50 -m 213 --seed 1")
def large_conflict(terminal):
    open_workbench(terminal, "learning")
    terminal.press("C", "r")
    terminal.wait("╌ cut")
    terminal.press("3s")


@scene("timetable.cnf", "light")
def dp(terminal):
    open_workbench(terminal, "dp")
    terminal.press("13s")
    terminal.wait("step 13|finished")


@scene("timetable.cnf", "dark")
def ordered(terminal):
    run_to_end(terminal, "ordered")


@scene("small.cnf", "light", in_docs=False, generate="pigeonhole 2")
def saturate(terminal):
    run_to_end(terminal, "saturate")


@scene("pigeons.cnf", "dark", generate="pigeonhole 7")
def cdcl(terminal):
    run_to_end(terminal, "cdcl")


@scene("random.cnf", "dark", in_docs=False, generate="random -k 3 -n 300 -m 1200 --seed 1")
def walk(terminal):
    run_to_end(terminal, "walk")


@scene("puzzle.formula", "light", size=(150, 42))
def formula(terminal):
    go_to(terminal, "^ada_says")
    open_workbench(terminal, "formula")
    terminal.press("2s")
    terminal.wait("step 2|finished")


def take(name, options):
    play, file, generate, background, size, _ = SCENES[name]
    with tempfile.TemporaryDirectory() as folder:
        if generate:
            command = [os.environ["CNFLS_SERVER"], "generate", *generate.split()]
            Path(folder, file).write_bytes(subprocess.check_output(command))
        elif "/" in file:
            file = Path(shutil.copy(Path(os.environ["CNFLS_CORPUS"], file), folder)).name
        else:
            shutil.copy(ROOT / "examples" / file, folder)
        size, background = options.size or size, options.background or background
        with Terminal(folder, file, size, background) as terminal:
            terminal.wait("[✓✗] ")
            play(terminal)
            terminal.settle()
            terminal.save(options.out / f"nvim-{name}.png")


def main():
    parser = argparse.ArgumentParser(prog="tests/nvim/screenshots")
    parser.add_argument("scenes", nargs="*", help=f"of {', '.join(SCENES)}; default: the docs'")
    parser.add_argument("--out", type=Path, default=ROOT / "docs/images")
    parser.add_argument("--size", type=int, nargs=2, metavar=("COLUMNS", "LINES"))
    parser.add_argument("--background", choices=("dark", "light"))
    options = parser.parse_args()
    os.environ["CNFLS_SERVER"] = os.path.abspath(os.environ["CNFLS_SERVER"])
    options.out.mkdir(parents=True, exist_ok=True)
    for name in options.scenes or [name for name, entry in SCENES.items() if entry[-1]]:
        take(name, options)
        print(options.out / f"nvim-{name}.png")


main()
