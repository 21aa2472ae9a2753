# Seven links and flat feet with driven ankles, with the foot's slip regulated.
format: 1
name: SevenLinkSlip
robot: seven-link.urdf
base: planar
parameters:
  torso_mass: {value: 20, tunable: true}
links:
  torso: {mass: torso_mass}
actuated: [left_hip, left_knee, left_ankle, right_hip, right_knee, right_ankle]
feet:
  stance: left_sole
  swing: right_sole
  heel: 0.10
  toe: 0.15
  swap: {left_hip: right_hip, left_knee: right_knee, left_ankle: right_ankle}
phase: base_x - left_sole.x
outputs:
  torso: base_pitch
  stance_knee: left_knee
  swing_hip: right_hip
  swing_knee: right_knee
  swing_foot: right_sole.pitch
slip:
  velocity: rate(left_sole.x)
  law: curve(slip)
gait: seven-link-slip.gait.yaml
control: {kp: 400, kd: 40, ks: 40}
floor: {law: smooth, mu: 0.3, speed: 0.1}
