# The points that touch the floor.
${origin}
links:
  stance_point: ${stance}
  swing_point: ${swing}${hips}

# At each impact the legs swap. A minus sign is for joints that turn opposite ways.
feet:
  stance: stance_point
  swing: swing_point
  swap:${swap}

# How far the step has gone. It must rise all through the step.
phase: base_x - stance_point.x

# One for each actuator. Each follows the gait's curve of the same name.
outputs:
  torso: base_pitch
  stance_knee: ${stance_knee}
  swing_hip: ${swing_hip}
  swing_knee: ${swing_knee}

# The foot does not slide, and a gait may need this much friction.
floor: {law: no-slip, mu: 0.6}
