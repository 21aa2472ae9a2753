# A sagittal walker. Its legs were guessed from the URDF's zero pose: read them over, then
# find a gait with "gaitsmith design FILE --speed 0.5 --out FILE".
format: 1
name: cut
robot: copy.urdf
base: planar

# The joints that are held, with their values: all but the legs' pitch joints.
lock:

# To give a motor's details, write a mapping: {knee: {gear: 50, rotor_inertia: 3e-4}}.
actuated: [left_hip, left_knee, right_hip, right_knee]

# The points that touch the floor, on the URDF's last links.
links:
  stance_point: {parent: left_foot}
  swing_point: {parent: right_foot}

# At each impact the legs swap. A minus sign is for joints that turn opposite ways.
feet:
  stance: stance_point
  swing: swing_point
  swap:
    left_hip: right_hip
    left_knee: right_knee

# How far the step has gone. It must rise all through the step.
phase: base_x - stance_point.x

# One for each actuator. Each follows the gait's curve of the same name.
outputs:
  torso: base_pitch
  stance_knee: left_knee
  swing_hip: right_hip
  swing_knee: right_knee

# The foot does not slide, and a gait may need this much friction.
floor: {law: no-slip, mu: 0.6}
