#!/usr/bin/env python3
"""Takes the built app through a first run, against a G1 in MuJoCo behind Cyclone DDS.

    python src/test/peer/walk_over_dds.py g1_29dof.urdf

Run it from the app's folder. It makes a network namespace with nothing but loopback, so that no real
robot can hear it. It needs Linux, MuJoCo's Python package, gcc, ip, and Cyclone DDS with its idlc.
Exits 1 on a failure, or 75 if the machine also stalled.
"""
import argparse
import ctypes
import os
import socket
import struct
import subprocess
import sys
import tempfile
import time
import xml.etree.ElementTree as ET
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

HERE = Path(__file__).resolve().parent
sys.path.append(str(HERE.parents[3] / "mujoco"))
import walk_in_mujoco as scene  # noqa: E402

LONGEST_RUN = 240

# In seconds: if this process is held up for so long, the app is right to take it for a silence.
STALL = 0.025
INSIDE = "--inside-namespace"
R1, START, B = 1 << 0, 1 << 2, 1 << 9
GOOD_COMMAND, BAD_COMMAND = 1, 2

# The robot's clock wraps round ten seconds in.
FIRST_TICK = 2**32 - 10_000

# In metres: the height of the pelvis on the gantry, and where the rope is slack.
HOISTED, SLACK = 0.95, 0.70


class Failure(Exception):
    """A requirement was not met."""


def require(condition: Any, what: str) -> None:
    print(("ok    " if condition else "FAIL  ") + what, flush=True)
    if not condition:
        raise Failure


def build_peer(folder: Path) -> ctypes.CDLL:
    subprocess.run(["idlc", HERE / "unitree_hg.idl"], cwd=folder, check=True)
    sources = [HERE / "peer.c", folder / "unitree_hg.c"]
    flags = ["-O2", "-Wall", "-Wextra", "-Werror", "-shared", "-fPIC", f"-I{folder}"]
    subprocess.run(["gcc", *flags, *map(str, sources), "-lddsc", "-o", str(folder / "peer.so")], check=True)
    return ctypes.CDLL(str(folder / "peer.so"))


class G1:
    """The robot on a gantry, in real time. It never waits for a command, but keeps the last."""

    def __init__(self, urdf: Path, peer: ctypes.CDLL) -> None:
        # Unitree's URDF lists its joints in the order of their slots.
        joints = [j.attrib["name"] for j in ET.parse(urdf).findall("joint[@type='revolute']")]
        start = {"position": [0, 0, HOISTED], "orientation": [1, 0, 0, 0], "q": [0] * len(joints)}
        self.robot = scene.Robot(urdf, {"joints": joints, "imu": "imu_in_pelvis", "start": start}, 0.8)
        self.data, self.peer = self.robot.data, peer
        # The URDF has no rotors and no friction. These are the figures of Unitree's own scene.
        model = self.robot.model
        model.dof_armature[6:], model.dof_damping[6:], model.dof_frictionloss[6:] = 0.01, 0.05, 0.2
        self.orders = np.zeros((len(joints), 5), np.float32)
        self.hook, self.hook_target = HOISTED, HOISTED
        self.buttons, self.forward, self.silent = 0, 0.0, False
        self.counts = [0, 0, 0]
        self.due, self.stalled = time.monotonic(), False

    def pull(self) -> None:
        """A rope that only pulls up, and hands that steady the robot while the rope is taut."""
        self.hook += float(np.clip(self.hook_target - self.hook, -0.1 * scene.TICK, 0.1 * scene.TICK))
        root, mass = self.robot.root, self.robot.model.body_subtreemass[self.robot.root]
        rope = max(0, mass * (9.81 + 200 * (self.hook - self.data.qpos[2]) - 20 * self.data.qvel[2]))
        lean = np.cross(self.data.xmat[root].reshape(3, 3)[:, 2], [0, 0, 1])
        hands = [*(-4 * mass * self.data.qvel[:2]), rope, *(300 * lean - 10 * self.data.cvel[root, :3])]
        self.data.xfrc_applied[root] = hands if self.hook > SLACK + 1e-6 else 0

    def tick(self, corrupt: bool = False) -> None:
        if not self.silent:
            sensed = self.robot.readings([])
            imu = np.array(sensed["orientation"] + sensed["spin"] + sensed["acceleration"], np.float32)
            motors = np.column_stack([sensed["q"], sensed["v"], sensed["torque"]]).astype(np.float32)
            remote = struct.pack("<2xH5f16x", self.buttons, 0, 0, 0, 0, self.forward)
            stamp = ctypes.c_uint32((FIRST_TICK + round(1000 * self.data.time)) % 2**32)
            self.peer.peer_send(stamp, imu.tobytes(), motors.tobytes(), remote, corrupt)
        self.stalled |= self.counts[GOOD_COMMAND] > 0 and time.monotonic() - self.due > STALL
        self.due = max(self.due + scene.TICK, time.monotonic())
        time.sleep(max(0, self.due - time.monotonic()))
        self.counts[self.peer.peer_receive(ctypes.c_void_p(self.orders.ctypes.data))] += 1
        self.pull()
        self.robot.advance(dict(zip(["q", "v", "torque", "kp", "kd"], self.orders.T)))

    def run(self, seconds: float, until: Callable[[], Any] = lambda: False) -> float:
        """Returns the seconds that passed on the wall's clock."""
        start = time.monotonic()
        for _ in range(round(seconds / scene.TICK)):
            if until():
                break
            self.tick()
        return time.monotonic() - start

    def press(self, button: int) -> None:
        self.buttons = button
        self.run(0.05)
        self.buttons = 0

    def is_damped(self) -> bool:
        return not self.orders[:, 1:4].any() and bool(self.orders[:, 4].all())

    def is_upright(self) -> bool:
        return bool(self.data.qpos[2] > 0.65)


def check_stop_lasts_until_reset(g1: G1, cause: str) -> None:
    g1.run(0.5)
    require(g1.is_damped(), f"after {cause} it stays damped")
    g1.press(START)
    g1.run(0.5)
    require(not g1.is_damped(), "start makes it hold its pose again")


def on_the_gantry(g1: G1) -> None:
    g1.run(40, until=lambda: g1.counts[GOOD_COMMAND])
    require(g1.counts[GOOD_COMMAND], "the app answers")
    fastest = 0.0
    for _ in range(round(3 / scene.TICK)):
        g1.tick()
        fastest = max(fastest, np.abs(g1.data.qvel[6:]).max())
    knee = g1.data.joint("left_knee_joint").qpos[0]
    require(knee > 0.6 and fastest < 3, f"it bends its knee to {knee:.2f} rad, with no joint over {fastest:.1f} rad/s")

    g1.press(B)
    check_stop_lasts_until_reset(g1, "the button")
    for _ in range(5):
        g1.tick(corrupt=True)
    check_stop_lasts_until_reset(g1, "a bad CRC")
    g1.silent = True
    seconds = g1.run(1, until=g1.is_damped)
    require(g1.is_damped() and seconds < 0.05, f"it damps {1000 * seconds:.0f} ms into a silence")
    g1.silent = False
    check_stop_lasts_until_reset(g1, "the silence")


def on_the_floor(g1: G1) -> None:
    g1.hook_target = SLACK
    g1.run(4)
    g1.forward, x = 1, g1.robot.centre()[0]
    g1.run(1.5)
    require(g1.is_upright() and abs(g1.robot.centre()[0] - x) < 0.03, "it stands, and ignores the stick without R1")
    g1.buttons = R1
    g1.run(2)
    place = g1.robot.centre()
    g1.run(4)
    speed = np.linalg.norm(g1.robot.centre() - place) / 4
    require(g1.is_upright() and abs(speed - 0.5) < 0.1, f"asked for 0.5 m/s, it walks at {speed:.2f}")
    g1.buttons = 0
    g1.run(4)
    require(g1.is_upright() and np.abs(g1.data.qvel[:2]).max() < 0.05, "it stands when R1 is let go")


def check(urdf: Path, gaitsmith: Path, folder: Path) -> None:
    if [name for _, name in socket.if_nameindex() if is_up(name)]:
        sys.exit("this is not a new network namespace")
    subprocess.run(["ip", "link", "set", "lo", "up", "multicast", "off"], check=True)
    java = ["java", "-XX:+UseSerialGC", f"-Duser.home={folder}", "-jar", "target/unitree-g1.jar"]
    require(subprocess.run(java, capture_output=True, check=False).returncode == 2, "it needs an interface")
    peer, log = build_peer(folder), folder / "flight.log"
    require(peer.peer_open(), "Cyclone DDS starts")
    g1 = G1(urdf, peer)
    with subprocess.Popen([*java, "lo", str(log), "127.0.0.1"]) as app:
        try:
            on_the_gantry(g1)
            on_the_floor(g1)
            app.terminate()
            g1.run(5, until=lambda: app.poll() is not None)
            require(app.poll() is not None and g1.is_damped(), "it leaves the robot damped when it ends")
        except Failure:
            sys.exit(os.EX_TEMPFAIL if g1.stalled else 1)
        finally:
            app.kill()
    require(not g1.counts[BAD_COMMAND], f"all {g1.counts[GOOD_COMMAND]} commands had the right CRC and modes")
    replay = subprocess.run([gaitsmith, "replay", log, "--out", folder, "--export", "none"], check=False)
    require(replay.returncode == 0, "its log replays exactly")


def is_up(interface: str) -> bool:
    return bool(subprocess.check_output(["ip", "link", "show", "dev", interface, "up"]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("urdf", type=Path, help="the one that the app was built from")
    parser.add_argument("--gaitsmith", type=Path, default=scene.LAUNCHER, help="the command")
    parser.add_argument(INSIDE, action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if not options.inside_namespace:
        # The launcher may have to build, which needs the network.
        subprocess.run([options.gaitsmith, "--version"], check=True)
        bounded = ["timeout", "--kill-after=5", str(LONGEST_RUN), "unshare", "--map-root-user", "--net"]
        os.execvp(bounded[0], [*bounded, sys.executable, *sys.argv, INSIDE])
    with tempfile.TemporaryDirectory() as folder:
        check(options.urdf, options.gaitsmith, Path(folder))


if __name__ == "__main__":
    main()
