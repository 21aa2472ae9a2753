"""CasADi's generated C as a peer of the benchmarks, with the first arguments of pinocchio_bench.cpp.

The graphs are Pinocchio's algorithms traced on SX, with common subexpressions shared.
"""

import hashlib
import json
import os
import subprocess
import sys
from pathlib import Path

import casadi
import numpy
import pinocchio
import pinocchio.casadi as symbolic

FLOATING = ["base_x", "base_y", "base_z", "base_roll", "base_pitch", "base_yaw"]
FLAGS = ["gcc", "-O3", "-march=native"]


def load(urdf: str, base: str) -> pinocchio.Model:
    if base == "floating":
        return pinocchio.buildModelFromUrdf(urdf, pinocchio.JointModelFreeFlyer())
    fixed = pinocchio.buildModelFromUrdf(urdf)
    if base == "fixed":
        return fixed
    model, identity = pinocchio.Model(), pinocchio.SE3.Identity()
    root = model.addJoint(0, pinocchio.JointModelPX(), identity, "base_x")
    root = model.addJoint(root, pinocchio.JointModelPZ(), identity, "base_z")
    root = model.addJoint(root, pinocchio.JointModelRY(), identity, "base_pitch")
    model.appendBodyToJoint(root, fixed.inertias[0], identity)
    for j in range(1, fixed.njoints):
        joint = model.addJoint(root + fixed.parents[j], fixed.joints[j], fixed.jointPlacements[j], fixed.names[j])
        model.appendBodyToJoint(joint, fixed.inertias[j], identity)
    return model


def functions(model: pinocchio.Model, floating: bool) -> list[casadi.Function]:
    """Each joint takes a plain angle, as in Gaitsmith; a floating base takes a quaternion."""
    x = casadi.SX.sym("q", model.nv + floating)
    v, a = casadi.SX.sym("v", model.nv), casadi.SX.sym("a", model.nv)
    parts = [x[:7]] if floating else []
    for joint in list(model.joints)[1 + floating :]:
        angle = x[joint.idx_v + floating]
        parts += [casadi.cos(angle), casadi.sin(angle)] if joint.nq == 2 else [angle]
    q = casadi.vertcat(*parts)
    traced = symbolic.Model(model)
    data = traced.createData()
    outputs = {
        "massMatrix": casadi.sparsify(casadi.triu(symbolic.crba(traced, data, q))),
        "inverseDynamics": symbolic.rnea(traced, data, q, v, a),
        "forwardDynamics": symbolic.aba(traced, data, q, v, a),
    }
    return [casadi.Function(name, [x, v, a], [value], {"cse": True}) for name, value in outputs.items()]


def build(folder: Path, generated: list[casadi.Function]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    generator = casadi.CodeGenerator("robot.c")
    for function in generated:
        generator.add(function)
    generator.generate(f"{folder}/")
    driver = str(Path(__file__).with_suffix(".c").resolve())
    for command in (
        ["-fPIC", "-c", "robot.c"],
        ["-shared", "robot.o", "-o", "robot.so", "-lm"],
        [driver, "robot.o", "-o", "bench", "-lm"],
    ):
        subprocess.run(FLAGS + command, cwd=folder, check=True)


def main(urdf: str, base: str, state_file: str) -> None:
    model, floating = load(urdf, base), base == "floating"
    sources = [Path(urdf), Path(__file__), Path(__file__).with_suffix(".c")]
    digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()
    folder = Path(state_file).resolve().parent / f"casadi-{base}-{digest[:12]}"
    if not (folder / "bench").exists():
        build(folder, functions(model, floating))

    state, order = numpy.zeros((4, model.nv)), []
    for line in Path(state_file).read_text(encoding="utf-8").splitlines():
        *numbers, name = line.split(" ", 5)
        known = model.existJointName(name)
        order.append(model.joints[model.getJointId(name)].idx_v if known else FLOATING.index(name))
        state[:, order[-1]] = [float(number) for number in numbers[:4]]
    x, v, a, tau = state
    x = numpy.concatenate([[0, 0, 0, 0, 0, 0, 1], x[6:]]) if floating else x

    def compiled(name: str, last: numpy.ndarray) -> numpy.ndarray:
        return casadi.external(name, str(folder / "robot.so"))(x, v, last).full()

    upper = compiled("massMatrix", a)
    values = {
        "massMatrix": (upper + numpy.triu(upper, 1).T)[numpy.ix_(order, order)],
        "inverseDynamics": compiled("inverseDynamics", a)[order],
        "forwardDynamics": compiled("forwardDynamics", tau)[order],
    }
    print(json.dumps({name: value.ravel().tolist() for name, value in values.items()}), flush=True)
    os.execv(folder / "bench", ["bench"])


if __name__ == "__main__":
    main(*sys.argv[1:])
