# The bundled five-link, with a factor on each link's mass and length.
format: 1
name: ScaledFiveLink
parameters:
  torso_mass: {value: 1, tunable: true}
  torso_length: {value: 1, tunable: true}
  thigh_mass: {value: 1, tunable: true}
  thigh_length: {value: 1, tunable: true}
  shin_mass: {value: 1, tunable: true}
  shin_length: {value: 1, tunable: true}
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
  foot: {parent: shin, at: [0, 0, -0.4 * shin_length]}
actuated: [left_hip, left_knee, right_hip, right_knee]
feet: {stance: left_foot, swing: right_foot}
phase: base_x - left_foot.x
outputs:
  stance_knee: left_knee
  swing_thigh: base_pitch + right_hip
  swing_knee: right_knee
slip:
  law: curve(slip) + curve(pitch_gain) * (base_pitch - curve(pitch))
floor: {law: smooth, mu: 0.3, speed: 0.1}
