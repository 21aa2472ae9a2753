# A frame under each ankle, from which the sole reaches to its heel and its toe.
${origin}
links:
  stance_sole: ${stance}
  swing_sole: ${swing}${hips}

# At each impact the legs swap. A minus sign is for joints that turn opposite ways.
feet:
  stance: stance_sole
  swing: swing_sole
  heel: ${heel}
  toe: ${toe}
  swap:${swap}

# How far the step has gone. It must rise all through the step.
phase: base_x - stance_sole.x

# Each follows the gait's curve of the same name.
outputs:
  torso: base_pitch
  stance_knee: ${stance_knee}
  swing_hip: ${swing_hip}
  swing_knee: ${swing_knee}
  swing_foot: swing_sole.pitch
