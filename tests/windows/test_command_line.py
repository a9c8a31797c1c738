"""cnfls.exe under Wine: the same answers as the native program, and Windows' paths and processes."""

import gzip
import re
import shutil
import signal
import subprocess
import time
import warnings

import pytest
from program import COMMAND, FOLDER_NAME, GENERATE_HARD, NATIVE, ROOT
from program import environment, path_argument, processes

ONE_MODEL = b"p cnf 2 2\r\n-1 0\r\n1 2 0\r\n"
FILES = {
    "one.cnf": ONE_MODEL,
    "one.cnf.gz": gzip.compress(ONE_MODEL),
    "answer.txt": b"s SATISFIABLE\r\nv -1 2 0\r\n",
    "a.wcnf": b"h 1 2 0\n3 -1 0\n5 -2 0\n",
    "a.formula": "дождь -> wet\r\nдождь | cold\r\n".encode(),
    "b.formula": b"!wet & !cold\n",
    "deep.formula": b"(a & " * 190 + b"b" + b")" * 190,
}
COMPARED = [
    "check timetable.cnf mistakes.cnf one.cnf.gz",
    "check --format json a.formula",
    "fmt one.cnf",
    "stats timetable.cnf",
    "structure sudoku.cnf",
    "solve sudoku.cnf --format table",
    "solve timetable.cnf --engine dpll --trace",
    "core timetable.cnf",
    "backbone sudoku.cnf",
    "count a.formula --shares",
    "models one.cnf",
    "optimize a.wcnf",
    "verify one.cnf answer.txt",
    "diff sudoku.cnf sudoku.cnf",
    "apply propagate timetable.cnf",
    "convert --to dimacs deep.formula",
    "valid b.formula",
    "interpolate a.formula b.formula",
    "generate random -n 20 -m 85 --seed 7",
    "compare -n 10 --formulas 3",
    "cubes timetable.cnf",
    "figure timetable.cnf tree --format svg",
    "completions powershell",
]

# Once in some hundred runs, Wine 8 itself dies of this signal as a program ends. A crash of the
# Windows program would be an exception, which gives an ordinary exit status.
WINE_FAULT = -signal.SIGSEGV


class Shell:
    def __init__(self, home):
        self.folder, self.temporary, self.started = home / FOLDER_NAME, home / "временно", []
        shutil.copytree(ROOT / "examples", self.folder)
        self.temporary.mkdir()
        for name, content in FILES.items():
            (self.folder / name).write_bytes(content)
        self.write("hard.cnf", self.run(*GENERATE_HARD, program=NATIVE)[1])

    def write(self, name, content):
        (self.folder / name).write_bytes(content)
        return self.folder / name

    def start(self, *arguments, program=COMMAND):
        pipes = {name: subprocess.PIPE for name in ("stdin", "stdout", "stderr")}
        options = {"cwd": self.folder, "env": environment(self.temporary), **pipes}
        self.started.append(subprocess.Popen([*program, *arguments], **options))
        return self.started[-1]

    def run(self, *arguments, stdin=b"", program=COMMAND):
        for _ in range(2):
            process = self.start(*arguments, program=program)
            stdout, stderr = process.communicate(stdin, timeout=120)
            if (program, process.returncode) != (COMMAND, WINE_FAULT):
                break
            warnings.warn(f"Wine crashed after {arguments}, which is run again")
        return process.returncode, stdout, stderr

    def await_processes(self, arguments, are_running):
        deadline = time.monotonic() + 60
        while any(bool(processes(self.temporary, word)) != are_running for word in arguments):
            assert time.monotonic() < deadline, f"{arguments} running: not {are_running}"
            time.sleep(0.05)


@pytest.fixture
def shell(tmp_path):
    shell = Shell(tmp_path)
    yield shell
    for process in shell.started:
        process.kill()


@pytest.fixture(scope="module")
def solver(tmp_path_factory):
    program = tmp_path_factory.mktemp("Program Files") / "my solver.exe"
    compiler = ["x86_64-w64-mingw32-gcc", "-municode", "-Wall", "-Werror"]
    subprocess.run([*compiler, "-o", program, ROOT / "tests/windows/solver.c"], check=True)
    return path_argument(program)


@pytest.mark.parametrize("line", COMPARED)
def test_answers_as_the_native_program_does(shell, line):
    def outcome(program):
        status, printed, message = shell.run(*line.split(), program=program)
        # The last column of `compare` is a time.
        if line.startswith("compare"):
            printed = re.sub(rb" +\S+\n", b"\n", printed)
        return status, printed, message

    expected = outcome(NATIVE)
    assert expected[1] and expected[0] != 2
    assert outcome(COMMAND) == expected


def test_every_command_is_compared(shell):
    listing = shell.run("--help")[1].decode().split("Commands:\n")[1].split("\n\n")[0]
    commands = set(re.findall(r"^  (\w+)", listing, re.MULTILINE)) - {"help"}
    assert commands == {line.split()[0] for line in COMPARED}


def test_standard_streams_keep_their_bytes(shell):
    # In text mode, Windows would double the carriage returns and end the input at Ctrl-Z.
    text = b"c \x1a\r\n" + ONE_MODEL
    assert shell.run("fmt", "-", stdin=text) == (0, text, b"")
    # This is what Windows PowerShell's `>` writes.
    assert shell.run("solve", "-", stdin=ONE_MODEL.decode().encode("utf-16"))[0] == 10


def test_wildcards_are_expanded(shell):
    status, printed, _ = shell.run("check", "--no-solve", "?.formula")
    assert status == 0 and b"a.formula: " in printed and b"b.formula: " in printed


def test_a_file_is_replaced_whole(shell):
    file = shell.write("é 文.cnf", b"p cnf 9 9\r\n1  2 0\r\n")
    before = sorted(shell.folder.iterdir())
    status, printed, message = shell.run("fmt", "--write", path_argument(file))
    assert (status, printed) == (0, b"") and b"The header says 9 clauses" in message
    assert file.read_bytes() == b"p cnf 9 1\r\n1 2 0\r\n"
    assert sorted(shell.folder.iterdir()) == before


def test_a_read_only_file_is_kept(shell):
    file = shell.write("kept.cnf", b"1 0\n")
    file.chmod(0o444)
    status, _, message = shell.run("check", "--fix", "kept.cnf")
    assert (status, file.read_bytes()) == (2, b"1 0\n") and b"not a writable file" in message


def test_a_proof_is_written_by_the_worker(shell):
    proof = shell.folder / "доказательство 1.drat"
    shell.run("solve", "timetable.cnf", "--proof", path_argument(proof))
    shell.write("plain.cnf", shell.run("fmt", "timetable.cnf")[1])
    assert b"s VERIFIED" in shell.run("plain.cnf", proof, program=["rate"])[1]


def test_a_worker_is_held_to_its_memory_cap(shell):
    generate = "generate random -n 300000 -m 900000 --seed 1".split()
    shell.write("large.cnf", shell.run(*generate, program=NATIVE)[1])
    status, printed, _ = shell.run("solve", "large.cnf", "--memory", "48")
    assert status == 0 and b"s UNKNOWN" in printed and b"48 M" in printed


def test_ctrl_c_gives_an_orderly_end(shell):
    process = shell.start("solve", "hard.cnf")
    shell.await_processes(["worker"], True)
    process.send_signal(signal.SIGINT)
    assert b"s UNKNOWN" in process.communicate(timeout=60)[0]
    assert process.returncode in (130, WINE_FAULT)
    shell.await_processes(["worker"], False)


def test_outside_solvers_answer(shell, solver):
    shell.write("batch solver.cmd", f'@"{solver}" answer %1\r\n'.encode())
    for command in [
        [solver],
        [solver.removesuffix(".exe"), "--", "answer", "{file}"],
        [".\\batch solver.cmd", "--", "{file}"],
        [path_argument(COMMAND[1]), "--", "solve", "-"],
    ]:
        status, printed, _ = shell.run("solve", "one.cnf", "--solver", *command)
        assert status == 10 and b"v -1 2 0" in printed, (command, printed)
    assert not list(shell.temporary.iterdir())


def test_a_crashed_solver_is_named(shell, solver):
    printed = shell.run("solve", "one.cnf", "--solver", solver, "--", "crash")[1]
    assert b"`my solver.exe` printed no `s` line and crashed (exception 0xC0000005)" in printed


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_a_solver_and_its_helper_end_with_the_parent(shell, solver, ending):
    process = shell.start("solve", "one.cnf", "--solver", solver, "--", "launch", "{file}")
    family = ["worker", "launch", "helper"]
    shell.await_processes(family, True)
    assert list(shell.temporary.iterdir())
    process.send_signal(ending)
    shell.await_processes(family, False)
    process.wait(60)
    # A parent that is killed has no time to remove the solver's file.
    assert ending == signal.SIGKILL or not list(shell.temporary.iterdir())


def test_the_check_of_libraries_refuses_a_dll_of_mingw(shell):
    shell.write("a.cpp", b"#include <iostream>\nint main() { std::cout << 1; }\n")
    assert shell.run("a.cpp", program=["x86_64-w64-mingw32-g++"])[0] == 0
    status, _, message = shell.run("a.exe", program=[ROOT / "packaging/check-libraries"])
    assert status == 1 and b"libstdc++-6.dll" in message
