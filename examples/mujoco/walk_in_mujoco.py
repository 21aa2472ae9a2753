#!/usr/bin/env python3
"""Walks a biped's URDF in MuJoCo, with Gaitsmith's controller behind a pipe.

    python examples/mujoco/walk_in_mujoco.py robot.urdf --speed 0.4

It needs MuJoCo's Python package. Exits 1 if the robot falls.
"""
import argparse
import json
import subprocess
import sys
import tempfile
import xml.etree.ElementTree as ET
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import mujoco
import numpy as np

TICK = 0.002
SUBSTEPS = 2
LAUNCHER = Path(__file__).resolve().parents[2] / "gaitsmith"


class Controller:
    """`gaitsmith control`: a greeting, then a line of torques for each line of readings."""

    def __init__(self, gaitsmith: Path, description: Path) -> None:
        self.process = subprocess.Popen(
            [gaitsmith, "control", description], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        )
        self.greeting = self.read()

    def read(self) -> dict[str, Any]:
        assert self.process.stdout
        line = self.process.stdout.readline()
        answer: dict[str, Any] = json.loads(line) if line else {"error": "it has ended"}
        if "error" in answer:
            sys.exit(f"gaitsmith control: {answer['error']}")
        return answer

    def torques(self, readings: dict[str, Any]) -> Any:
        print(json.dumps(readings), file=self.process.stdin, flush=True)
        return self.read()["torque"]

    def close(self) -> None:
        self.process.communicate()


def find_mesh(urdf: Path, name: str) -> Path | None:
    """A mesh that MuJoCo can read. `package://` is looked for in the folders above the URDF."""
    places = [folder / name.split("://")[-1] for folder in urdf.resolve().parents]
    return next((path for path in places if path.suffix.lower() in (".stl", ".obj") and path.is_file()), None)


def load(urdf: Path, moving: Sequence[str], friction: float) -> Any:
    """The robot on a free joint above a floor. Only the floor collides with it."""
    robot = ET.parse(urdf).getroot()
    for extension in robot.findall("mujoco"):
        robot.remove(extension)
    for joint in robot.findall("joint"):
        if joint.get("name") not in moving:
            joint.set("type", "fixed")
    for link in robot.findall("link"):
        for shape in link.findall("visual") + link.findall("collision"):
            mesh = shape.find("geometry/mesh")
            path = None if mesh is None else find_mesh(urdf, mesh.attrib["filename"])
            if shape.tag == "visual" or (mesh is not None and path is None):
                link.remove(shape)
            elif mesh is not None:
                mesh.set("filename", str(path))
    spec = mujoco.MjSpec.from_string(ET.tostring(robot, encoding="unicode"))
    if not spec.geoms:
        sys.exit(f"{urdf}: MuJoCo can read none of its collision shapes")
    spec.strippath = False
    spec.compiler.balanceinertia = True
    spec.compiler.fusestatic = False
    spec.compiler.inertiafromgeom = mujoco.mjtInertiaFromGeom.mjINERTIAFROMGEOM_FALSE
    spec.option.timestep = TICK / SUBSTEPS
    spec.option.integrator = mujoco.mjtIntegrator.mjINT_IMPLICITFAST
    spec.option.cone = mujoco.mjtCone.mjCONE_ELLIPTIC
    spec.option.impratio = 10
    spec.worldbody.first_body().add_freejoint()
    for geom in spec.geoms:
        geom.contype, geom.conaffinity = 1, 0
    floor = spec.worldbody.add_geom(name="floor", type=mujoco.mjtGeom.mjGEOM_PLANE, size=[0, 0, 1])
    floor.contype, floor.conaffinity, floor.priority = 0, 1, 1
    floor.friction[0], floor.solref = friction, [4 * TICK, 1]
    return spec.compile()


class Robot:
    """The robot in MuJoCo, set down in the pose that the controller asks for."""

    def __init__(self, urdf: Path, greeting: dict[str, Any], friction: float) -> None:
        self.model = model = load(urdf, greeting["joints"], friction)
        self.data = data = mujoco.MjData(model)
        self.positions = [model.joint(name).qposadr[0] for name in greeting["joints"]]
        self.rates = [model.joint(name).dofadr[0] for name in greeting["joints"]]
        start = greeting["start"]
        data.qpos[:7] = start["position"] + start["orientation"]
        data.qpos[self.positions] = start["q"]
        mujoco.mj_kinematics(model, data)
        floor = model.geom("floor").id
        shapes = [geom for geom in range(model.ngeom) if geom != floor]
        data.qpos[2] -= min(mujoco.mj_geomDistance(model, data, floor, geom, 10, None) for geom in shapes)
        mujoco.mj_forward(model, data)
        self.acceleration = np.zeros(3)
        self.first_height = self.centre()[2]
        # The robot starts facing +x, so the left foot is on the side of +y.
        self.is_right = data.xipos[:, 1] < self.centre()[1]

    def centre(self) -> Any:
        return self.data.subtree_com[1].copy()

    def readings(self, command: Sequence[float]) -> dict[str, Any]:
        data, forces, force = self.data, np.zeros((2, 3)), np.zeros(6)
        for index, contact in enumerate(data.contact):
            mujoco.mj_contactForce(self.model, data, index, force)
            body = self.model.geom_bodyid[contact.geom2]
            forces[int(self.is_right[body])] += contact.frame.reshape(3, 3).T @ force[:3]
        root_axes = data.xmat[1].reshape(3, 3)
        return {
            "time": data.time,
            "command": list(command),
            "position": data.qpos[:3].tolist(),
            "orientation": data.qpos[3:7].tolist(),
            "velocity": data.qvel[:3].tolist(),
            "spin": data.qvel[3:6].tolist(),
            "acceleration": (root_axes.T @ (self.acceleration - self.model.opt.gravity)).tolist(),
            "q": data.qpos[self.positions].tolist(),
            "v": data.qvel[self.rates].tolist(),
            "forces": forces.tolist(),
        }

    def advance(self, torques: Any) -> None:
        self.data.qfrc_applied[self.rates] = torques
        before = self.data.qvel[:3].copy()
        mujoco.mj_step(self.model, self.data, SUBSTEPS)
        self.acceleration = (self.data.qvel[:3] - before) / TICK

    def has_fallen(self) -> bool:
        return not self.centre()[2] > 0.6 * self.first_height


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("urdf", type=Path)
    parser.add_argument("--speed", type=float, default=0.3, help="forward, in m/s")
    parser.add_argument("--turn", type=float, default=0.0, help="to the left, in rad/s")
    parser.add_argument("--seconds", type=float, default=10.0, help="of walking, after one of standing")
    parser.add_argument("--friction", type=float, default=0.8, help="of the floor")
    parser.add_argument("--gaitsmith", type=Path, default=LAUNCHER, help="the command")
    options = parser.parse_args()

    with tempfile.TemporaryDirectory() as folder:
        name = Path(folder, "biped")
        new = [options.gaitsmith, "new", name, "--urdf", options.urdf, "--base", "floating"]
        if subprocess.run(new, stdout=subprocess.DEVNULL, check=False).returncode:
            sys.exit(2)
        controller = Controller(options.gaitsmith, name.with_suffix(".yaml"))
    robot = Robot(options.urdf, controller.greeting, options.friction)
    while robot.data.time < 1 + options.seconds and not robot.has_fallen():
        command = (options.speed, 0, options.turn) if robot.data.time > 1 else (0, 0, 0)
        robot.advance(controller.torques(robot.readings(command)))
    controller.close()
    x, y, _ = robot.centre()
    print(f"{'Fell' if robot.has_fallen() else 'Still up'} at {robot.data.time:.2f} s, at x = {x:.2f} m, y = {y:.2f} m.")
    sys.exit(int(robot.has_fallen()))


if __name__ == "__main__":
    main()
