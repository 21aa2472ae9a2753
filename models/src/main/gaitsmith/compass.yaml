# The passive compass gait of Goswami, Thuilot and Espiau, down a slope of 3 degrees.
format: 1
name: Compass
base: planar
gravity: 9.8
links:
  hip: {mass: 10}
leg:
  leg: {parent: hip, joint: hip, mass: 5, com: [0, 0, -0.5]}
  foot: {parent: leg, at: [0, 0, -1]}
# The hip is a point, so each leg's angle is measured from the floor's normal.
lock: {base_pitch: 0}
feet: {stance: left_foot, swing: right_foot}
# Straight legs scuff as they pass. Only a landing well ahead counts.
touchdown:
  armed: right_foot.x - left_foot.x - 0.1
  scuffing: ignore
gait:
  start:
    q: {left_hip: -0.27103, right_hip: 0.27103}
    v: {left_hip: 1.09183, right_hip: 0.37718}
floor: {law: no-slip, slope: 3 deg}
