# The paper's surrogate: seven coordinates, seven inputs, and D = B = I.
# The paper gives A, the slip levels and the sizes. All the rest had to be chosen.
format: 1
name: Surrogate
base: fixed
gravity: 0
parameters:
  step_length: 0.4
  nominal_speed: 0.6
  drag: 0.02
  # The share of every rate that an impact leaves.
  restitution: 0.97
# Seven unit masses, each sliding on its own rail.
links:
  ground: {}
  body1: {parent: ground, joint: x, type: prismatic, axis: x, mass: 1}
  body2: {parent: ground, joint: height, type: prismatic, axis: z, at: [0.6, 0, 0], mass: 1}
  body3: {parent: ground, joint: torso, type: prismatic, axis: z, at: [0.8, 0, 0], mass: 1}
  body4: {parent: ground, joint: stance_hip, type: prismatic, axis: z, at: [1.0, 0, 0], mass: 1}
  body5: {parent: ground, joint: stance_knee, type: prismatic, axis: z, at: [1.2, 0, 0], mass: 1}
  body6: {parent: ground, joint: swing_hip, type: prismatic, axis: z, at: [1.4, 0, 0], mass: 1}
  body7: {parent: ground, joint: swing_knee, type: prismatic, axis: z, at: [1.6, 0, 0], mass: 1}
actuated: [x, height, torso, stance_hip, stance_knee, swing_hip, swing_knee]
forces:
  x: -drag * rate(x)
touchdown:
  guard: step_length - x
  reset:
    q:
      x: x - step_length
      stance_hip: swing_hip
      stance_knee: swing_knee
      swing_hip: stance_hip
      swing_knee: stance_knee
    v:
      x: restitution * rate(x)
      height: restitution * rate(height)
      torso: restitution * rate(torso)
      stance_hip: restitution * rate(swing_hip)
      stance_knee: restitution * rate(swing_knee)
      swing_hip: restitution * rate(stance_hip)
      swing_knee: restitution * rate(stance_knee)
phase: x
outputs:
  height: height
  torso: torso
  stance_hip: stance_hip
  stance_knee: stance_knee
  swing_hip: swing_hip
  swing_knee: swing_knee
slip:
  velocity: >
    rate(x) + 0.10 * rate(torso) + 0.08 * rate(stance_hip) + 0.04 * rate(stance_knee)
    - 0.05 * rate(swing_hip) - 0.03 * rate(swing_knee)
  law: nominal_speed
gait:
  phase: [0, step_length]
  curves:
    height: [0.76, 0.76, 0.80, 0.80, 0.76, 0.76]
    torso: [0.10, 0.10, 0.12, 0.12, 0.10, 0.10]
    stance_hip: [-0.25, -0.25, -0.10, 0.10, 0.25, 0.25]
    stance_knee: [0.15, 0.15, 0.25, 0.20, 0.15, 0.15]
    swing_hip: [0.25, 0.25, 0.10, -0.10, -0.25, -0.25]
    swing_knee: [0.15, 0.15, 0.70, 0.70, 0.15, 0.15]
  start:
    q: {height: 0.76, torso: 0.10, stance_hip: -0.25, stance_knee: 0.15, swing_hip: 0.25, swing_knee: 0.15}
    v: {x: nominal_speed}
control: {kp: 400, kd: 40, ks: 40}
# The paper's s_k, which is added to the slip law.
floor:
  patches:
    - {from_step: 11, slip_level: 0.015}
    - {from_step: 21, slip_level: 0.03}
    - {from_step: 31, slip_level: 0}
    - {from_step: 41, slip_level: 0.02}
