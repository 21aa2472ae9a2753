# The bundled seven-link, with a factor on each link's mass and length.
format: 1
name: ScaledSevenLink
parameters:
  torso_mass: {value: 1, tunable: true}
  torso_length: {value: 1, tunable: true}
  thigh_mass: {value: 1, tunable: true}
  thigh_length: {value: 1, tunable: true}
  shin_mass: {value: 1, tunable: true}
  shin_length: {value: 1, tunable: true}
  foot_mass: {value: 1, tunable: true}
links:
  torso:
    mass: 20 * torso_mass
    com: [0, 0, 0.2 * torso_length]
    inertia: 2.22 * torso_mass * torso_length^2
leg:
  thigh:
    parent: torso
    joint: hip
    mass: 6.8 * thigh_mass
    com: [0, 0, -0.163 * thigh_length]
    inertia: 1.08 * thigh_mass * thigh_length^2
  shin:
    parent: thigh
    joint: knee
    at: [0, 0, -0.4 * thigh_length]
    mass: 3.2 * shin_mass
    com: [0, 0, -0.128 * shin_length]
    inertia: 0.93 * shin_mass * shin_length^2
  foot:
    parent: shin
    joint: ankle
    at: [0, 0, -0.4 * shin_length]
    mass: foot_mass
    com: [0.025, 0, -0.04]
    inertia: 0.01 * foot_mass
  sole: {parent: foot, at: [0, 0, -0.06]}
actuated: [left_hip, left_knee, left_ankle, right_hip, right_knee, right_ankle]
feet: {stance: left_sole, swing: right_sole, heel: 0.10, toe: 0.15}
phase: base_x - left_sole.x
outputs:
  torso: base_pitch
  stance_knee: left_knee
  swing_hip: right_hip
  swing_knee: right_knee
  swing_foot: right_sole.pitch
slip:
  law: curve(slip)
floor: {law: smooth, mu: 0.3, speed: 0.1}
