# Five links and point feet (RABBIT's masses and lengths), with the foot's slip regulated.
format: 1
name: copy
robot: copy.urdf
base: planar
parameters:
  torso_mass: {value: 20, tunable: true}
links:
  torso: {mass: torso_mass}
actuated: [left_hip, left_knee, right_hip, right_knee]
feet:
  stance: left_foot
  swing: right_foot
  swap: {left_hip: right_hip, left_knee: right_knee}
phase: base_x - left_foot.x
# The slip row takes one of the four inputs, so the torso is left free.
outputs:
  stance_knee: left_knee
  swing_thigh: base_pitch + right_hip
  swing_knee: right_knee
slip:
  velocity: rate(left_foot.x)
  # The second term steadies the free torso.
  law: curve(slip) + curve(pitch_gain) * (base_pitch - curve(pitch))
gait: copy.gait.yaml
control: {kp: 400, kd: 40, ks: 40}
floor: {law: smooth, mu: 0.3, speed: 0.1}
