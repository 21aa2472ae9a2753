# The simplest passive walker of Garcia et al. (1998), with small but finite masses at the feet.
format: 1
name: SimplestWalker
base: planar
gravity: 1
links:
  hip: {mass: 1000}
leg:
  leg: {parent: hip, joint: hip}
  foot: {parent: leg, at: [0, 0, -1], mass: 1}
# The hip is a point, so each leg's angle is measured from the floor's normal.
lock: {base_pitch: 0}
feet: {stance: left_foot, swing: right_foot}
# Straight legs scuff as they pass. Only a landing well ahead counts.
touchdown:
  armed: right_foot.x - left_foot.x - 0.1
  scuffing: ignore
gait:
  start:
    q: {left_hip: -0.20016, right_hip: 0.20016}
    v: {left_hip: 0.19991, right_hip: 0.18410}
floor: {law: no-slip, slope: 0.009}
