#!/usr/bin/env python3
"""Solves a walk's quadratic programs with DAQP, and answers each line with its median nanoseconds.

Usage: daqp_bench.py PROGRAMS, a file that ProgramWriter wrote.
Each solve starts from the last one's multipliers. The time is DAQP's own, taken in its C, for setup
and solve. Assembling H is not counted, and the forces of a foot in the air are left out.
"""
import json
import sys
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import daqp
import numpy as np

EQUATION = 5
AGREEMENT = 1e-6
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
        solution, gradient, hessian = take(n), take(n), take(n * n).reshape(n, n)
        rows, lower, upper = np.zeros((m, n)), np.zeros(m), np.zeros(m)
        for slot in range(m):
            lower[slot], upper[slot], count = take(3)
            terms = take(2 * int(count))
            rows[slot, terms[::2].astype(int)] = terms[1::2]
        yield Program(solution, gradient, hessian, rows, lower, upper)


def prepare(program: Program, multipliers: Any) -> Callable[[], Any]:
    """A call of DAQP, once it has given Gaitsmith's x. Updates the multipliers, which are by slot."""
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
    hessian, gradient = program.hessian[np.ix_(used, used)], -program.gradient[used]
    rows, sense = program.rows[np.ix_(general, used)], np.where(lower == upper, EQUATION, 0).astype(np.int32)

    def solve() -> Any:
        return daqp.solve(hessian, gradient, rows, upper, lower, sense.copy(), dual_start=start, primal_tol=1e-9)

    x, _, flag, info = solve()
    if flag < 1 or not np.abs(x - program.solution[used]).max() <= AGREEMENT * np.abs(x).max():
        sys.exit(f"DAQP gives another solution, with the flag {flag}")
    multipliers[:] = 0
    multipliers[slots] = info["lam"][places]
    return solve


def seconds(solve: Callable[[], Any]) -> float:
    """Of a second call, whose matrices are in the cache as a controller's would be."""
    solve()
    info = solve()[3]
    return float(info["setup_time"] + info["solve_time"])


def main() -> None:
    multipliers, solves = None, []
    for program in read(sys.argv[1]):
        multipliers = np.zeros(len(program.lower)) if multipliers is None else multipliers
        solves.append(prepare(program, multipliers))
    print("{}", flush=True)
    for _ in sys.stdin:
        print(1e9 * np.median([seconds(solve) for solve in solves]), flush=True)


if __name__ == "__main__":
    main()
