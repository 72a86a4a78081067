"""Has the independent referee judge the program. Usage: judge.py PROGRAM SHARED_FOLDER"""

import json
import os
import pathlib
import random
import statistics
import subprocess
import sys
import tempfile

program, shared = sys.argv[1], pathlib.Path(sys.argv[2])
sys.dont_write_bytecode = True
sys.path.insert(0, str(shared))
import referee

# Puzzle, solver, positions, seconds for each, and the mean length allowed. The limits leave room for a slow machine.
BATCHES = [
    ("2x2x2", "auto", 50, 0.1, 9),
    ("3x3x3", "auto", 50, 0.05, 19.2),
    ("4x4x4", "auto", 5, 1, 46),
    ("5x5x5", "auto", 2, 3, 100),
    ("6x6x6", "auto", 2, 2, 250),
    ("11x11x11", "auto", 1, 5, 1100),
    ("2x2x2x2", "auto", 5, 1, 24),
    ("3x3x3x3", "auto", 10, 1, 121),
    ("4x4x4x4", "auto", 2, 4, 900),
    ("5x5x5x5", "auto", 1, 6, 1900),
    ("9x9x9x9", "auto", 1, 5, 25000),
    ("3x3x3", "evolution", 5, 20, 200),
    ("3x3x3x3", "evolution", 5, 20, 1500),
    ("3x3x3", "layer-ga", 30, 20, 200),
    ("3x3x3", "kernel-ga", 5, 20, 400),
    ("4x4x4", "kernel-ga", 2, 60, 1500),
    ("3x3x3", "annealing", 5, 20, 400),
    ("2x2x2", "astar", 20, 20, 11),
]
LOG_LENGTHS = {
    "3x3x3x3-computer-assisted.log": 122,
    "3x3x3x3-computer-assisted.hsc": 122,
    "3x3x3x3-191.log": 188,
    "2x2x2x2-computer-24.log": 20,
    "2x2x2-v2.hsc": 19,
}


def run(*arguments, given=""):
    command = [program, *map(str, arguments), "--json"]
    output = subprocess.run(command, input=given, stdout=subprocess.PIPE, text=True, check=True).stdout
    return [json.loads(line) for line in output.splitlines()]


def judge_batch(puzzle, solver, count, seconds, limit):
    path = shared / "data" / "cases" / f"{puzzle}.txt"
    if path.exists():
        cases = referee.read_cases(path)[:count]
    else:
        cases = [line["scramble"] for line in run("scramble", "--puzzle", puzzle, "--seed", 1, "--count", count)]
    results = run("solve", "--puzzle", puzzle, "--solver", solver, "--batch", "-", "--time", seconds, given="\n".join(cases))
    mean = statistics.mean(referee.judge(referee.Cube(puzzle), cases, results))
    print(f"{puzzle}, {solver}: {count} solved, mean {mean:.1f} STM (limit {limit})", flush=True)
    assert mean <= limit
    assert not any("wrong_answers" in result["stats"] for result in results)


def judge_mc4d(path):
    puzzle, scramble, twists = referee.read_mc4d(path.read_text())
    assert run("check", path)[0]["state"] == referee.Cube(puzzle).apply(f"{scramble} {twists}"), path.name


def judge_log(path, length, folder):
    [checked] = run("check", path)
    assert checked["solved"] and checked["length"] == length, path.name
    if path.suffix == ".log":
        judge_mc4d(path)
    for extension in ["ron", "hsc", "txt"] + ["log"] * (checked["puzzle"].count("x") == 3):
        copy = folder / f"copy.{extension}"
        run("convert", path, copy)
        [converted] = run("check", copy)
        assert (converted["state"], converted["length"]) == (checked["state"], length), (path.name, extension)
        if extension == "log":
            judge_mc4d(copy)
    print(f"{path.name}: solved in {length} STM, in every format", flush=True)


def judge_numbers(folder):
    """Every number by which the other programs name a twist."""
    log = folder / "every-twist"
    twists = " ".join(f"{grip},1,{grip % 15 + 1}" for grip in range(216) if grip % 27 != 26)
    log.write_text(f"MagicCube4D 3 0 0 {{4,3,3}} 4\n*\n{twists}.")
    judge_mc4d(log)
    rows = [line.split("\t") for line in (shared / "data" / "hsc-twists.tsv").read_text().splitlines()[1:]]
    for dimensions in "34":
        raw, names = zip(*[(f"{numbers},1", name) for kind, numbers, name in rows if kind == dimensions])
        # In their own order, most would cancel.
        order = random.Random(1).sample(range(len(raw)), len(raw))
        scramble = " ".join(raw[index] for index in order)
        log.write_text(f"version: 1\npuzzle:\n  Rubiks{dimensions}D:\n    layer_count: 3\nscramble: {scramble}")
        expected = referee.Cube("x".join("3" * int(dimensions))).apply(" ".join(names[index] for index in order))
        assert run("check", log)[0]["state"] == expected


with tempfile.TemporaryDirectory() as home:
    os.environ["HYPERTWIST_HOME"] = home
    for name, length in LOG_LENGTHS.items():
        judge_log(shared / "data" / "logs" / name, length, pathlib.Path(home))
    judge_numbers(pathlib.Path(home))
    for batch in BATCHES:
        judge_batch(*batch)
