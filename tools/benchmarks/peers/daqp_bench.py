#!/usr/bin/env python3
"""Solves a walk's quadratic programs with DAQP, and prints JSON: its median time, and its agreement.

Usage: daqp_bench.py PROGRAMS, a file that ProgramWriter wrote.
Each solve starts from the last one's multipliers. The time is DAQP's own, taken in its C, for setup
and solve. Assembling H is not counted, and the forces of a foot in the air are left out.
"""
import json
import sys
from collections.abc import Iterator
from typing import Any, NamedTuple

import daqp
import numpy as np

EQUATION = 5
REPEATS = 3
UNBOUNDED = 1e30


class Program(NamedTuple):
    """Minimise x' H x / 2 - g' x, with lower <= rows x <= upper."""

    solution: Any
    gradient: Any
    hessian: Any
    rows: Any
    lower: Any
    upper: Any


def read(path: str) -> Iterator[Program]:
    numbers, at = np.fromfile(path, ">f8").astype(float), 0

    def take(count: int) -> Any:
        nonlocal at
        at += count
        return numbers[at - count:at]

    while at < len(numbers):
        n, m = take(2).astype(int)
        solution, gradient, triangle = take(n), take(n), take(n * n).reshape(n, n)
        rows, lower, upper = np.zeros((m, n)), np.zeros(m), np.zeros(m)
        for slot in range(m):
            lower[slot], upper[slot], count = take(3)
            terms = take(2 * int(count))
            rows[slot, terms[::2].astype(int)] = terms[1::2]
        yield Program(solution, gradient, triangle + np.tril(triangle, -1).T, rows, lower, upper)


def solve(program: Program, multipliers: Any) -> tuple[float, float]:
    """The seconds, and the error beside Gaitsmith's x. Updates the multipliers, which are by slot."""
    terms = np.count_nonzero(program.rows, axis=1)
    used = np.flatnonzero(program.rows.any(axis=0))
    general = np.flatnonzero(terms > 1)
    # A joint's limit is a simple bound, which DAQP takes for the first unknowns.
    simple = np.flatnonzero(terms == 1)
    places = program.rows[np.ix_(simple, used)].argmax(axis=1)
    bounded = places.max() + 1
    slots = np.concatenate([simple, general])
    places = np.concatenate([places, bounded + np.arange(len(general))])
    lower, upper = np.outer([-UNBOUNDED, UNBOUNDED], np.ones(bounded + len(general)))
    start = np.zeros(len(lower))
    lower[places] = np.maximum(program.lower[slots], -UNBOUNDED)
    upper[places] = np.minimum(program.upper[slots], UNBOUNDED)
    start[places] = multipliers[slots]
    seconds = np.inf
    for _ in range(REPEATS):
        sense = np.where(lower == upper, EQUATION, 0).astype(np.int32)
        x, _, flag, info = daqp.solve(
            program.hessian[np.ix_(used, used)], -program.gradient[used], program.rows[np.ix_(general, used)],
            upper, lower, sense, dual_start=start, primal_tol=1e-9,
        )
        seconds = min(seconds, info["setup_time"] + info["solve_time"])
    multipliers[:] = 0
    if flag < 1:
        return seconds, np.inf
    multipliers[slots] = info["lam"][places]
    return seconds, np.abs(x - program.solution[used]).max() / np.abs(x).max()


def main() -> None:
    multipliers, results = None, []
    for program in read(sys.argv[1]):
        multipliers = np.zeros(len(program.lower)) if multipliers is None else multipliers
        results.append(solve(program, multipliers))
    seconds, errors = np.transpose(results)
    print(json.dumps({"p50": 1e9 * np.median(seconds), "agrees": np.mean(errors < 1e-6)}))


if __name__ == "__main__":
    main()
