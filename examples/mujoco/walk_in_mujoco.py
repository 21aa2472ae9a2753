#!/usr/bin/env python3
"""Walks a biped's URDF or MJCF scene in MuJoCo, with Gaitsmith's controller behind a pipe.

    python examples/mujoco/walk_in_mujoco.py robot.urdf --speed 0.4
    python examples/mujoco/walk_in_mujoco.py scene.xml

The controller is given what a robot has: its encoders, its IMU and its motors' torques. Each motor
runs its own loop on the `servo` answer. It needs MuJoCo's Python package. Exits 1 if the robot falls.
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
SENSORS = {
    "spin": mujoco.mjtSensor.mjSENS_GYRO,
    "acceleration": mujoco.mjtSensor.mjSENS_ACCELEROMETER,
    "orientation": mujoco.mjtSensor.mjSENS_FRAMEQUAT,
}
LAUNCHER = Path(__file__).resolve().parents[2] / "gaitsmith"


class Controller:
    """`gaitsmith control`: a greeting, then a line of orders for each line of readings."""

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

    def answer(self, readings: dict[str, Any]) -> dict[str, Any]:
        print(json.dumps(readings), file=self.process.stdin, flush=True)
        return self.read()

    def close(self) -> None:
        self.process.communicate()


def find_mesh(urdf: Path, name: str) -> Path | None:
    """A mesh that MuJoCo can read. `package://` is looked for in the folders above the URDF."""
    places = [folder / name.split("://")[-1] for folder in urdf.resolve().parents]
    return next((path for path in places if path.suffix.lower() in (".stl", ".obj") and path.is_file()), None)


def from_urdf(urdf: Path, moving: Sequence[str]) -> Any:
    """The robot on a free joint. Only a floor collides with it."""
    robot = ET.parse(urdf).getroot()
    for extension in robot.findall("mujoco"):
        robot.remove(extension)
    for joint in robot.findall("joint"):
        if joint.get("name") not in moving and joint.get("type") != "floating":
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
    spec.option.integrator = mujoco.mjtIntegrator.mjINT_IMPLICITFAST
    spec.option.cone = mujoco.mjtCone.mjCONE_ELLIPTIC
    spec.option.impratio = 10
    if all(joint.type != mujoco.mjtJoint.mjJNT_FREE for joint in spec.joints):
        spec.worldbody.first_body().add_freejoint()
    for geom in spec.geoms:
        geom.contype, geom.conaffinity = 1, 0
    return spec


def load(file: Path, greeting: dict[str, Any], friction: float) -> Any:
    """The file's scene, with a floor if it has none, and with sensors where the controller has its IMU."""
    is_urdf = "<robot" in file.read_text(errors="replace")
    spec = from_urdf(file, greeting["joints"]) if is_urdf else mujoco.MjSpec.from_file(str(file))
    spec.option.timestep = TICK / SUBSTEPS
    spec.option.disableflags |= mujoco.mjtDisableBit.mjDSBL_ACTUATION.value
    if all(geom.type not in (mujoco.mjtGeom.mjGEOM_PLANE, mujoco.mjtGeom.mjGEOM_HFIELD) for geom in spec.geoms):
        floor = spec.worldbody.add_geom(type=mujoco.mjtGeom.mjGEOM_PLANE, size=[0, 0, 1])
        floor.contype, floor.conaffinity, floor.priority = 1, 1, 1
        floor.friction[0], floor.solref = friction, [4 * TICK, 1]
    imu = greeting["imu"]
    if spec.body(imu):
        site = spec.body(imu).add_site(name="gaitsmith_imu")
    else:
        site = spec.site(imu) or spec.site(imu.removesuffix("_site"))
    if not site:
        sys.exit(f"{file}: MuJoCo has no body or site for the IMU '{imu}'")
    for key, kind in SENSORS.items():
        spec.add_sensor(name=f"gaitsmith_{key}", type=kind, objtype=mujoco.mjtObj.mjOBJ_SITE, objname=site.name)
    return spec.compile()


class Robot:
    """The robot in MuJoCo, set down in the pose that the controller asks for."""

    def __init__(self, file: Path, greeting: dict[str, Any], friction: float) -> None:
        self.model = model = load(file, greeting, friction)
        self.data = data = mujoco.MjData(model)
        joints = [model.joint(name) for name in greeting["joints"]]
        self.positions = [joint.qposadr[0] for joint in joints]
        self.rates = [joint.dofadr[0] for joint in joints]
        self.root = model.body_rootid[joints[0].bodyid[0]]
        self.torque = np.zeros(len(joints))
        start, base = greeting["start"], model.jnt_qposadr[model.body_jntadr[self.root]]
        data.qpos[base : base + 7] = start["position"] + start["orientation"]
        data.qpos[self.positions] = start["q"]
        mujoco.mj_forward(model, data)
        self.first_height = self.centre()[2]

    def centre(self) -> Any:
        return self.data.subtree_com[self.root].copy()

    def readings(self, command: Sequence[float]) -> dict[str, Any]:
        return {
            "time": self.data.time,
            "command": list(command),
            "q": self.data.qpos[self.positions].tolist(),
            "v": self.data.qvel[self.rates].tolist(),
            "torque": self.torque.tolist(),
        } | {key: self.data.sensor(f"gaitsmith_{key}").data.tolist() for key in SENSORS}

    def advance(self, servo: dict[str, Any]) -> None:
        """One tick of motors that run their own loops."""
        for _ in range(SUBSTEPS):
            self.torque = (
                servo["torque"]
                + servo["kp"] * (servo["q"] - self.data.qpos[self.positions])
                + servo["kd"] * (servo["v"] - self.data.qvel[self.rates])
            )
            self.data.qfrc_applied[self.rates] = self.torque
            mujoco.mj_step(self.model, self.data)

    def hold(self, torque: Any) -> None:
        """One tick of motors that take only the answer's `torque`."""
        self.data.qfrc_applied[self.rates] = self.torque = np.asarray(torque)
        mujoco.mj_step(self.model, self.data, SUBSTEPS)

    def has_fallen(self) -> bool:
        return not self.centre()[2] > 0.6 * self.first_height


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("file", type=Path, help="a URDF or an MJCF")
    parser.add_argument("--speed", type=float, default=0.3, help="forward, in m/s")
    parser.add_argument("--turn", type=float, default=0.0, help="to the left, in rad/s")
    parser.add_argument("--seconds", type=float, default=10.0, help="of walking, after one of standing")
    parser.add_argument("--friction", type=float, default=0.8, help="of the floor, if the file has none")
    parser.add_argument("--gaitsmith", type=Path, default=LAUNCHER, help="the command")
    options = parser.parse_args()

    with tempfile.TemporaryDirectory() as folder:
        name = Path(folder, "biped")
        new = [options.gaitsmith, "new", name, "--urdf", options.file, "--base", "floating"]
        if subprocess.run(new, stdout=subprocess.DEVNULL, check=False).returncode:
            sys.exit(2)
        controller = Controller(options.gaitsmith, name.with_suffix(".yaml"))
    robot = Robot(options.file, controller.greeting, options.friction)
    while robot.data.time < 1 + options.seconds and not robot.has_fallen():
        command = (options.speed, 0, options.turn) if robot.data.time > 1 else (0, 0, 0)
        robot.advance(controller.answer(robot.readings(command))["servo"])
    controller.close()
    x, y, _ = robot.centre()
    print(f"{'Fell' if robot.has_fallen() else 'Still up'} at {robot.data.time:.2f} s, at x = {x:.2f} m, y = {y:.2f} m.")
    sys.exit(int(robot.has_fallen()))


if __name__ == "__main__":
    main()
