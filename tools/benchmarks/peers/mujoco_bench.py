#!/usr/bin/env python3
"""Answers each line with the nanoseconds of CPU time that MuJoCo takes to step through a second of a walk.

Usage: mujoco_bench.py ROBOT.urdf DESCRIPTION SPEED
The walk is made once, by Gaitsmith's controller. Its torques are then played again, so that MuJoCo alone counts.
"""
import sys
import time
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[3] / "examples/mujoco"))
sys.dont_write_bytecode = True

from walk_in_mujoco import LAUNCHER, TICK, Controller, Robot  # noqa: E402

SECONDS = 3
FRICTION = 0.8


def main() -> None:
    urdf, speed = Path(sys.argv[1]), float(sys.argv[3])
    controller = Controller(LAUNCHER, Path(sys.argv[2]))
    robot, torques = Robot(urdf, controller.greeting, FRICTION), []
    for _ in range(round(SECONDS / TICK)):
        torques.append(np.array(controller.answer(robot.readings((speed, 0, 0)))["torque"]))
        robot.hold(torques[-1])
    controller.close()
    if robot.has_fallen():
        sys.exit(f"{urdf} fell in MuJoCo")
    print("{}", flush=True)
    for _ in sys.stdin:
        robot = Robot(urdf, controller.greeting, FRICTION)
        start = time.thread_time_ns()
        for torque in torques:
            robot.hold(torque)
        print((time.thread_time_ns() - start) / SECONDS, flush=True)


if __name__ == "__main__":
    main()
