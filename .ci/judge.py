"""Has the independent referee judge the program. Usage: judge.py PROGRAM SHARED_FOLDER"""

import json
import os
import pathlib
import statistics
import subprocess
import sys
import tempfile

program, shared = sys.argv[1], pathlib.Path(sys.argv[2])
sys.dont_write_bytecode = True
sys.path.insert(0, str(shared))
import referee

# Puzzle, positions, seconds for each, and the mean length allowed. The limits leave room for a slow machine.
BATCHES = [
    ("2x2x2", 20, 0.2, 60),
    ("3x3x3", 20, 0.2, 21),
    ("4x4x4", 10, 0.5, 300),
    ("6x6x6", 5, 1, 800),
    ("11x11x11", 2, 2, 1500),
    ("2x2x2x2", 10, 0.5, 200),
    ("3x3x3x3", 10, 1, 220),
    ("3x3x3x3", 5, 10, 121),
    ("4x4x4x4", 5, 2, 2000),
    ("5x5x5x5", 3, 3, 4500),
    ("9x9x9x9", 1, 5, 25000),
]
LOG_LENGTHS = {"3x3x3x3-computer-assisted.log": 122, "3x3x3x3-191.log": 188, "2x2x2x2-computer-24.log": 20}


def run(*arguments, given=""):
    command = [program, *map(str, arguments), "--json"]
    output = subprocess.run(command, input=given, stdout=subprocess.PIPE, text=True, check=True).stdout
    return [json.loads(line) for line in output.splitlines()]


def judge_batch(puzzle, count, seconds, limit):
    path = shared / "data" / "cases" / f"{puzzle}.txt"
    if path.exists():
        cases = referee.read_cases(path)[:count]
    else:
        cases = [line["scramble"] for line in run("scramble", "--puzzle", puzzle, "--seed", 1, "--count", count)]
    results = run("solve", "--puzzle", puzzle, "--batch", "-", "--time", seconds, given="\n".join(cases))
    mean = statistics.mean(referee.judge(referee.Cube(puzzle), cases, results))
    print(f"{puzzle}: {count} solved, mean {mean:.1f} STM (limit {limit})", flush=True)
    assert mean <= limit
    assert not any("wrong_answers" in result["stats"] for result in results)


def judge_log(path, length=None):
    puzzle, scramble, twists = referee.read_mc4d(path.read_text())
    [checked] = run("check", path)
    assert checked["state"] == referee.Cube(puzzle).apply(f"{scramble} {twists}"), path.name
    assert length is None or (checked["solved"] and checked["length"] == length), path.name
    print(f"{path.name}: replays as the referee's does", flush=True)


with tempfile.TemporaryDirectory() as home:
    os.environ["HYPERTWIST_HOME"] = home
    for name, length in LOG_LENGTHS.items():
        judge_log(shared / "data" / "logs" / name, length)
    every_grip = pathlib.Path(home, "every-grip.log")
    twists = " ".join(f"{grip},1,{grip % 15 + 1}" for grip in range(216) if grip % 27 != 26)
    every_grip.write_text(f"MagicCube4D 3 0 0 {{4,3,3}} 4\n*\n{twists}.")
    judge_log(every_grip)
    for batch in BATCHES:
        judge_batch(*batch)
