#!/usr/bin/env python3
"""Runs Scout through the same cases in Gaitsmith's simulator and in MuJoCo, and prints both.

Run it with a Python that has MuJoCo. MuJoCo's side is the example under examples/mujoco.
"""
import csv
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

import mujoco
import numpy as np

ROOT = Path(__file__).resolve().parents[3]
sys.path.insert(0, str(ROOT / "examples/mujoco"))
sys.dont_write_bytecode = True

from walk_in_mujoco import LAUNCHER, TICK, Controller, Robot  # noqa: E402

URDF = ROOT / "models/src/main/gaitsmith/scout.urdf"
PROBE = ROOT / "tools/benchmarks/src/main/java/gaitsmith/benchmarks/SimulatorProbe.java"


class OpenLoop(NamedTuple):
    """In the order that SimulatorProbe takes. The joints have springs and a torque that swings."""

    seconds: float
    mu: float = 0.8
    stiffness: float = 300
    amplitude: float = 0
    damping: float = 3
    dry_friction: float = 0
    lift: float = 0
    speed: float = 0
    spin: float = 0


class ClosedLoop(NamedTuple):
    """One second of standing and eight of walking. A push is sideways, for 0.1 s from 4 s."""

    speed: float = 0.5
    turn: float = 0
    mu: float = 0.8
    push: float = 0


OPEN_LOOP = {
    "sways in the air": OpenLoop(0.5, stiffness=5, amplitude=0.1, damping=0.2, lift=5, spin=1),
    "flails in the air": OpenLoop(0.5, stiffness=5, amplitude=1, damping=0.2, lift=5, spin=1),
    "the same, with dry joints": OpenLoop(0.5, stiffness=5, amplitude=1, damping=0.2, dry_friction=0.3, lift=5, spin=1),
    "sways on springs": OpenLoop(1, amplitude=3),
    "drops 3 cm": OpenLoop(0.5, lift=0.03),
    "slides and spins on μ 0.05": OpenLoop(1, mu=0.05, speed=0.5, spin=1),
    "trips over its toes": OpenLoop(0.5, speed=0.8),
    "folds, without torque": OpenLoop(0.25, stiffness=0, damping=0.2),
}
CLOSED_LOOP = {
    "0.5 m/s": ClosedLoop(),
    "0.4 m/s and 0.4 rad/s": ClosedLoop(speed=0.4, turn=0.4),
    "0.5 m/s, pushed by 100 N": ClosedLoop(push=100),
    "0.5 m/s on μ 0.05": ClosedLoop(mu=0.05),
}


def output(*command: object) -> str:
    result = subprocess.run([str(word) for word in command], stdout=subprocess.PIPE, text=True, check=False)
    if result.returncode > 1 or not result.stdout:
        sys.exit(f"{command[0]} failed")
    return result.stdout


def probe(*numbers: float) -> Any:
    libraries = Path(output(LAUNCHER, "classpath").split(":")[0]).parent
    return np.array([json.loads(line) for line in output("java", "-cp", libraries / "*", PROBE, *numbers).splitlines()])


def open_loop(case: OpenLoop, greeting: dict[str, Any]) -> str:
    ours = probe(*case)
    robot = Robot(URDF, greeting, case.mu)
    data, rest = robot.data, np.array(greeting["start"]["q"])
    robot.model.dof_damping[robot.rates] = case.damping
    robot.model.dof_frictionloss[robot.rates] = case.dry_friction
    data.qpos[2] += case.lift
    data.qvel[0], data.qvel[5] = case.speed, case.spin
    positions, angles, stopped = [], [], False
    for _ in ours:
        positions.append(data.qpos[:3].copy())
        angles.append(data.qpos[robot.positions])
        swing = case.amplitude * np.sin(10 * data.time + np.arange(len(rest)))
        robot.hold(case.stiffness * (rest - angles[-1]) + swing)
        stopped = stopped or data.nl > 0
    travel = 1000 * np.linalg.norm(ours[:, :3] - ours[0, :3], axis=1).max()
    apart = 1000 * np.linalg.norm(ours[:, :3] - positions, axis=1).max()
    bend = 1000 * np.abs(ours[:, 6:] - rest).max()
    twist = 1000 * np.abs(ours[:, 6:] - angles).max()
    return f"{case.seconds} | {apart:.2g} of {travel:.0f} | {twist:.2g} of {bend:.0f} | {'yes' if stopped else 'no'}"


def figures(samples: Any) -> list[float]:
    """Of rows of time, x, y, heading and torques from 3 s on: speed, turn rate and RMS torque."""
    late = samples[samples[:, 0] >= 3]
    heading, seconds = np.unwrap(late[:, 3]), late[-1, 0] - late[0, 0]
    forward = np.diff(late[:, 1]) @ np.cos(heading[:-1]) + np.diff(late[:, 2]) @ np.sin(heading[:-1])
    return [forward / seconds, (heading[-1] - heading[0]) / seconds, np.sqrt(np.mean(late[:, 4:] ** 2))]


def walk_here(case: ClosedLoop) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        output(LAUNCHER, "walk", "scout", "--speed", case.speed, "--turn", case.turn, "--duration", 8, "--no-stop",
               "--floor", f"mu={case.mu}", "--push", f"time=4,duration=0.1,base_y={case.push}",
               "--onboard", "--out", folder, "--export", "csv")
        with open(Path(folder, "walk-scout/trajectory.csv"), encoding="utf-8") as file:
            rows = list(csv.DictReader(file))
    keys = ["time", "com_x", "com_y", "heading"] + [key for key in rows[0] if key.startswith("u_")]
    return np.array([[float(row[key]) for key in keys] for row in rows])


def walk_there(case: ClosedLoop) -> Any:
    controller = Controller(LAUNCHER, Path("scout"))
    robot = Robot(URDF, controller.greeting, case.mu)
    data, samples = robot.data, []
    trunk = data.xmat[1].reshape(3, 3)
    arm = trunk.T @ (robot.centre() - data.xpos[1])
    for tick in range(round(9 / TICK)):
        command = (case.speed, 0, case.turn) if tick * TICK >= 1 else (0, 0, 0)
        torques = controller.answer(robot.readings(command))["torque"]
        samples.append([data.time, *robot.centre()[:2], np.arctan2(trunk[1, 0], trunk[0, 0]), *torques])
        force = np.array([0, case.push if 4 <= tick * TICK < 4.1 else 0, 0])
        data.xfrc_applied[1] = [*force, *np.cross(data.xpos[1] + trunk @ arm - data.xipos[1], force)]
        robot.hold(torques)
        if robot.has_fallen():
            break
    controller.close()
    return np.array(samples)


def main() -> None:
    controller = Controller(LAUNCHER, Path("scout"))
    controller.close()
    print(f"MuJoCo {mujoco.__version__}\n\n| Open loop | s | Trunk, mm | Joints, mrad | Meets a stop |")
    print("| --- | --- | --- | --- | --- |")
    for name, case in OPEN_LOOP.items():
        print(f"| {name} | {open_loop(case, controller.greeting)} |", flush=True)
    print("\n| Closed loop, here / MuJoCo | Up for, s | Forward, m/s | Turn, rad/s | RMS torque, N·m |")
    print("| --- | --- | --- | --- | --- |")
    for name, walk in CLOSED_LOOP.items():
        ours, theirs = walk_here(walk), walk_there(walk)
        cells = [f"{ours[-1, 0]:.1f} / {theirs[-1, 0]:.1f}"]
        if min(ours[-1, 0], theirs[-1, 0]) > 4:
            cells += [f"{here:.3f} / {there:.3f}" for here, there in zip(figures(ours), figures(theirs))]
        print(f"| {name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
