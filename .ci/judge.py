"""Has the independent referee judge the program. Usage: judge.py PROGRAM SHARED_FOLDER"""

import json
import os
import pathlib
import random
import statistics
import subprocess
import sys
import tempfile
import time
from typing import Any, NamedTuple

program, shared = sys.argv[1], pathlib.Path(sys.argv[2])
sys.dont_write_bytecode = True
sys.path.insert(0, str(shared))
import referee  # type: ignore[import-not-found]


class Batch(NamedTuple):
    puzzle: str
    solver: str
    positions: int
    seconds: float
    mean_limit: float


class Course(NamedTuple):
    puzzle: str
    method: str
    positions: int
    most_sequences: int
    most_by_eye: int
    mean_limit: float


class Goals(NamedTuple):
    """The goal is `cross`, `f2l`, or `pattern` for another well-mixed state."""

    puzzle: str
    goal: str
    positions: int
    seconds: float
    mean_limit: float
    is_proved: bool = False


# A busy machine only ever lengthens the answers, so a batch may be tried again. A worse solver misses every time.
TRIES = 3

# The limits of `auto` lie a few percent above its means on two cores. The published methods are seeded, so their means
# are the same on every machine. Lower a limit whenever its solver gains.
BATCHES = [
    Batch("2x2x2", "auto", 200, 0.1, 8.82),
    Batch("3x3x3", "auto", 200, 0.05, 18.6),
    Batch("4x4x4", "auto", 20, 1, 41.8),
    Batch("5x5x5", "auto", 6, 3, 67),
    Batch("6x6x6", "auto", 4, 3, 128),
    Batch("7x7x7", "auto", 3, 5, 156),
    Batch("11x11x11", "auto", 2, 10, 420),
    Batch("2x2x2x2", "auto", 15, 2, 20.6),
    Batch("3x3x3x3", "auto", 10, 5, 97),
    Batch("3x3x3x3", "auto", 30, 0.1, 110),
    Batch("4x4x4x4", "auto", 3, 5, 530),
    Batch("5x5x5x5", "auto", 2, 10, 1030),
    Batch("9x9x9x9", "auto", 1, 20, 8000),
    Batch("3x3x3", "evolution", 30, 20, 95),
    Batch("3x3x3x3", "evolution", 20, 20, 1250),
    Batch("3x3x3", "layer-ga", 30, 20, 148),
    Batch("3x3x3", "kernel-ga", 20, 20, 92),
    Batch("4x4x4", "kernel-ga", 3, 60, 305),
    Batch("3x3x3", "annealing", 50, 20, 241),
    Batch("2x2x2", "astar", 50, 20, 9.25),
]
# The coach gives the same hints on every machine.
COURSES = [
    Course("2x2x2", "beginner", 200, 8, 6, 110),
    Course("3x3x3", "beginner", 200, 8, 6, 190),
    Course("2x2x2x2", "beginner", 50, 8, 6, 450),
    Course("3x3x3x3", "beginner", 50, 8, 6, 1100),
    Course("3x3x3", "cfop", 200, 20, 14, 80),
    Course("3x3x3x3", "cfop", 50, 30, 14, 500),
]
GOALS = [
    Goals("3x3x3", "cross", 100, 5, 5.5, is_proved=True),
    Goals("3x3x3x3", "cross", 10, 20, 6.7, is_proved=True),
    Goals("3x3x3", "f2l", 3, 2, 14.5),
    Goals("3x3x3x3", "f2l", 2, 2, 63),
    Goals("3x3x3", "pattern", 10, 0.2, 19),
    Goals("3x3x3x3", "pattern", 3, 2, 101),
    Goals("4x4x4", "pattern", 2, 2, 65),
    Goals("4x4x4x4", "pattern", 1, 5, 600),
]
LONGEST_SET_UP = 4
REVIEW_SECONDS = 30
LOG_LENGTHS = {
    "3x3x3x3-computer-assisted.log": 122,
    "3x3x3x3-computer-assisted.hsc": 122,
    "3x3x3x3-191.log": 188,
    "2x2x2x2-computer-24.log": 20,
    "2x2x2-v2.hsc": 19,
}


def run(*arguments: object, given: str = "") -> list[Any]:
    command = [program, *map(str, arguments), "--json"]
    output = subprocess.run(command, input=given, stdout=subprocess.PIPE, text=True, check=True).stdout
    return [json.loads(line) for line in output.splitlines()]


def judge_batch(batch: Batch) -> None:
    puzzle, solver, count, seconds, limit = batch
    path = shared / "data" / "cases" / f"{puzzle}.txt"
    if path.exists():
        cases = referee.read_cases(path)[:count]
    else:
        cases = [line["scramble"] for line in run("scramble", "--puzzle", puzzle, "--seed", 1, "--count", count)]
    arguments = ["solve", "--puzzle", puzzle, "--solver", solver, "--batch", "-", "--time", seconds]
    for _ in range(TRIES):
        results = run(*arguments, given="\n".join(cases))
        mean = statistics.mean(referee.judge(referee.Cube(puzzle), cases, results))
        print(f"{puzzle}, {solver}: {count} solved, mean {mean:.2f} STM (limit {limit})", flush=True)
        assert len(results) == count and not any("wrong_answers" in result["stats"] for result in results)
        if mean <= limit:
            return
    sys.exit(f"{solver} has become worse on the {puzzle}")


def stage_stickers(cube: Any, stage: str) -> str:
    """The solved state, with `?` for each sticker that is not of the stage's pieces or of the core."""
    solved: str = cube.apply("")
    first, last = "IO" if is_hypercube(cube) else "DU"
    cells = sorted(set(solved))
    moved = {cell: moved_with(cube, cell) for cell in cells}
    kept = ""
    for at, colour in enumerate(solved):
        touched = {cell for cell in cells if at in moved[cell]} | {colour}
        is_in_cross = len(touched) == 1 or len(touched) == 2 and first in touched
        kept += colour if (is_in_cross if stage == "cross" else last not in touched) else "?"
    return kept


def moved_with(cube: Any, cell: str) -> set[int]:
    """The stickers that some twist of the cell moves."""
    abouts = [axis[0] for axis in ["RL", "UD", "FB", "OI"] if cell not in axis] if is_hypercube(cube) else [""]
    return {at for about in abouts for at, source in enumerate(cube.sources(cell + about)) if source != at}


def is_hypercube(cube: Any) -> bool:
    return "O" in cube.apply("")


def shows(cube: Any, state: str, goal: str) -> bool:
    """However the whole puzzle is turned."""
    turns = ["xy", "yz", "zw"] if is_hypercube(cube) else ["x", "y"]
    seen = {state}
    waiting = [state]
    while waiting:
        turned = waiting.pop()
        if all(wanted in ("?", shown) for shown, wanted in zip(turned, goal, strict=True)):
            return True
        fresh = {cube.apply(turn, turned) for turn in turns} - seen
        seen |= fresh
        waiting += fresh
    return False


def judge_goals(goals: Goals) -> None:
    cube = referee.Cube(goals.puzzle)
    *cases, other = referee.read_cases(shared / "data" / "cases" / f"{goals.puzzle}.txt")[: goals.positions + 1]
    wanted = cube.start(other) if goals.goal == "pattern" else stage_stickers(cube, goals.goal)
    arguments = ["solve", "--puzzle", goals.puzzle, "--batch", "-", "--time", goals.seconds]
    for _ in range(TRIES):
        results = run(*arguments, "--goal", wanted if goals.goal == "pattern" else goals.goal, given="\n".join(cases))
        for case, result in zip(cases, results, strict=True):
            assert shows(cube, cube.apply(result["solution"], cube.start(case)), wanted), (goals, case)
            assert result["length"] == cube.length(result["solution"]) and "wrong_answers" not in result["stats"]
        mean = statistics.mean(result["length"] for result in results)
        print(f"{goals.puzzle}, {goals.goal}: {len(cases)} reached, mean {mean:.2f} STM (limit {goals.mean_limit})", flush=True)
        if mean <= goals.mean_limit and all(result["optimal"] or not goals.is_proved for result in results):
            return
    sys.exit(f"the way to a {goals.goal} has become worse on the {goals.puzzle}")


def judge_parts(course: Course, method: Any, hint: Any) -> None:
    sequences = {sequence["name"]: sequence["twists"].split() for sequence in method["sequences"]}
    assert " ".join(part["twists"] for part in hint["parts"]) == hint["twists"], hint
    by_eye = 0
    for part in hint["parts"]:
        count = len(part["twists"].split())
        if part["role"] == "sequence":
            assert count == len(sequences[part["name"]]), hint
        elif part["role"] == "by eye":
            by_eye += 0 if "as_cube" in part else count
        else:
            assert count <= LONGEST_SET_UP, hint
    assert by_eye <= course.most_by_eye, hint


def judge_course(course: Course) -> None:
    """Follows a method's hints to the end. Each comes from a new process, which is given the colours alone."""
    cube = referee.Cube(course.puzzle)
    [method] = [line for line in run("methods", "--puzzle", course.puzzle) if line["name"] == course.method]
    assert len(method["sequences"]) <= course.most_sequences
    lengths = []
    waits = []
    for case in referee.read_cases(shared / "data" / "cases" / f"{course.puzzle}.txt")[: course.positions]:
        state = cube.start(case)
        stages = []
        lengths.append(0)
        while not cube.is_solved(state):
            asked_at = time.monotonic()
            [hint] = run("hint", "--puzzle", course.puzzle, "--state", state, "--method", course.method)
            waits.append(time.monotonic() - asked_at)
            judge_parts(course, method, hint)
            stages.append(method["stages"].index(hint["stage"]))
            state = cube.apply(hint["twists"], state)
            lengths[-1] += cube.length(hint["twists"])
            assert hint["twists"] and lengths[-1] < 3 * course.mean_limit, case
        assert stages == sorted(stages), case
    mean = statistics.mean(lengths)
    print(
        f"{course.puzzle}, {course.method}: {len(lengths)} solved, mean {mean:.1f} STM (limit {course.mean_limit}),",
        f"worst {max(lengths)}; a hint takes {statistics.median(waits):.3f} s, and at most {max(waits):.3f} s",
        flush=True,
    )
    assert mean <= course.mean_limit


def judge_mc4d(path: pathlib.Path) -> None:
    puzzle, scramble, twists = referee.read_mc4d(path.read_text())
    assert run("check", path)[0]["state"] == referee.Cube(puzzle).apply(f"{scramble} {twists}"), path.name


def judge_log(path: pathlib.Path, length: int, folder: pathlib.Path) -> None:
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


def judge_review(path: pathlib.Path, folder: pathlib.Path) -> None:
    """The stages make up the solve, no shorter way is longer, and the last one solves the puzzle."""
    asked_at = time.monotonic()
    stages = run("review", path)
    wait = time.monotonic() - asked_at
    run("convert", path, folder / "solve.txt")
    puzzle = run("check", path)[0]["puzzle"]
    cube = referee.Cube(puzzle)
    before = (folder / "solve.txt").read_text().split("// Solution")[0]
    state = cube.start(" ".join(line for line in before.splitlines() if not line.startswith("//")))
    for stage in stages:
        # The referee counts twists without merging them, so the exact length comes from `check`.
        [checked] = run("check", "--puzzle", puzzle, "--twists", stage["twists"])
        assert stage["length"] == checked["length"], (path.name, stage)
        assert cube.length(stage["twists"]) >= stage["length"] >= cube.length(stage["better"]), (path.name, stage)
        shortened, state = cube.apply(stage["better"], state), cube.apply(stage["twists"], state)
        assert cube.is_solved(shortened) or not cube.is_solved(state), (path.name, stage)
    assert cube.is_solved(state) and wait < REVIEW_SECONDS, (path.name, wait)
    print(f"{path.name}: reviewed in {wait:.1f} s, as", ", ".join(stage["stage"] for stage in stages), flush=True)


def judge_numbers(folder: pathlib.Path) -> None:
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


def judge_input(folder: str, puzzle: str, given: str, source: str, means: str, may_complain: bool) -> None:
    """One row of an index of inputs. Where it allows a complaint instead of the position, one must be made."""
    path = source if "://" in source else shared / "data" / folder / source
    flag, *flags = given.split()
    ways: dict[str, list[object]] = {
        "--scramble": ["check", "--scramble", source],
        "--state": ["check", "--state", path],
        "--batch": ["solve", "--time", 0.01, "--batch", path],
        "file": ["check", path],
    }
    command = [program, *map(str, ways[flag]), *flags, "--puzzle", puzzle, "--json"]
    ended = subprocess.run(command, capture_output=True, text=True, check=False)
    if means.startswith("refused: "):
        cause = ended.stderr.replace(str(path), "")
        assert ended.returncode == 2 and means.removeprefix("refused: ") in cause, (source, cause)
        return
    if may_complain and ended.returncode == 2 and ended.stderr:
        return
    assert ended.returncode == 0, (source, ended.stderr)
    results = [json.loads(line) for line in ended.stdout.splitlines()]
    cube = referee.Cube(puzzle)
    if flag == "--batch":
        assert len(referee.judge(cube, means.split(" | "), results)) == len(results)
    else:
        assert results[0]["state"] == cube.apply(means) or may_complain and "warning" in ended.stderr, source


def read_rows(path: pathlib.Path) -> list[list[str]]:
    return [line.split("\t") for line in path.read_text().splitlines() if not line.startswith("#")]


def judge_inputs(folder: str) -> None:
    rows = read_rows(shared / "data" / folder / "index.tsv")
    for puzzle, given, source, means, *otherwise in rows:
        judge_input(folder, puzzle, given, source, means, otherwise == ["complains"])
    print(f"{len(rows)} inputs of other programs: read as they are meant, or complained of", flush=True)


def judge_people(folder: pathlib.Path) -> None:
    """Only a solve by CFOP is called that, no stage is a last turn alone, and a smart cube's times are kept."""
    cube = referee.Cube("3x3x3")
    rows = read_rows(shared / "data" / "solves.tsv")
    for method, source, scramble, solve in rows:
        path = folder / "reconstruction.txt"
        path.write_text(f"Scramble: {scramble}\n\n" + solve.replace(" | ", "\n"))
        stages = run("review", path, "--puzzle", "3x3x3", "--time", 0.3)
        assert stages[0]["method"] == ("cfop" if method == "cfop" else None), source
        assert all(stage["length"] > 2 for stage in stages), source
        before = " ".join(stage["twists"] for stage in stages[:-1])
        assert cube.is_solved(cube.apply(f"{scramble} {before} {stages[-1]['better']}")), source
    for name in ["review-times.txt", "smart-export.json"]:
        stages = run("review", shared / "data" / "pasted" / name, "--puzzle", "3x3x3", "--time", 0.3)
        assert all(stage["seconds"] > 0 for stage in stages), name
    print(f"{len(rows)} solves by people: each named for its method or for none", flush=True)


with tempfile.TemporaryDirectory() as home:
    os.environ["HYPERTWIST_HOME"] = home
    for name, length in LOG_LENGTHS.items():
        judge_log(shared / "data" / "logs" / name, length, pathlib.Path(home))
        judge_review(shared / "data" / "logs" / name, pathlib.Path(home))
    judge_numbers(pathlib.Path(home))
    judge_inputs("inputs")
    judge_inputs("pasted")
    judge_people(pathlib.Path(home))
    for course in COURSES:
        judge_course(course)
    for batch in BATCHES:
        judge_batch(batch)
    for goals in GOALS:
        judge_goals(goals)
