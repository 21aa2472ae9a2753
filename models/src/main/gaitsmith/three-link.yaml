# The three-link walker of Grizzle, Abba and Plestan (2001), under their finite-time law.
format: 1
name: ThreeLink
base: planar
links:
  # 15 kg at the hip, and 10 kg half a metre up the torso.
  hip: {mass: 15}
  torso: {parent: hip, at: [0, 0, 0.5], mass: 10}
leg:
  leg: {parent: hip, joint: hip, mass: 5, com: [0, 0, -0.5]}
  foot: {parent: leg, at: [0, 0, -1]}
actuated: [left_hip, right_hip]
feet: {stance: left_foot, swing: right_foot}
# The swing foot skims the floor all the way, so impact is declared at a stance angle.
touchdown:
  guard: pi / 8 - left_leg.pitch
  scuffing: ignore
phase: left_leg.pitch
outputs:
  torso: base_pitch
  mirror: left_leg.pitch + right_leg.pitch
gait:
  phase: [-pi / 8, pi / 8]
  curves: {torso: pi / 6, mirror: 0}
  start:
    q: {base_pitch: pi / 6, left_hip: -pi / 8 - pi / 6, right_hip: pi / 8 - pi / 6}
    v: {base_pitch: 2, left_hip: -1.05, right_hip: -2.3}
control:
  finite_time: {epsilon: 0.1, alpha: 0.9}
floor: {law: no-slip, mu: 2 / 3}
