# The soles, on the URDF's last links. Their height, heel and toe are guesses: measure your own.
links:
  stance_sole: {parent: ${stance}, at: [0, 0, ${sole}]}
  swing_sole: {parent: ${swing}, at: [0, 0, ${sole}]}

# At each impact the legs swap. A minus sign is for joints that turn opposite ways.
feet:
  stance: stance_sole
  swing: swing_sole
  heel: 0.08
  toe: 0.14
  swap:${swap}

# How far the step has gone. It must rise all through the step.
phase: base_x - stance_sole.x

# Each follows the gait's curve of the same name. The slip constraint takes the last actuator.
outputs:
  torso: base_pitch
  stance_knee: ${stance_knee}
  swing_hip: ${swing_hip}
  swing_knee: ${swing_knee}
  swing_foot: swing_sole.pitch

slip:
  velocity: rate(stance_sole.x)
  law: curve(slip)

# Friction is mu * tanh(slip / speed).
floor: {law: smooth, mu: 0.3, speed: 0.1}
