# Atlas as a sagittal walker. The study fills in where its URDF is.
format: 1
name: Atlas
robot: URDF
base: planar
links:
  l_sole: {parent: l_foot, at: [0, 0, -0.081119]}
  r_sole: {parent: r_foot, at: [0, 0, -0.081119]}
lock: {l_leg_hpz: 0, l_leg_hpx: 0, l_leg_akx: 0, r_leg_hpz: 0, r_leg_hpx: 0, r_leg_akx: 0}
actuated: [l_leg_hpy, l_leg_kny, l_leg_aky, r_leg_hpy, r_leg_kny, r_leg_aky]
feet:
  stance: l_sole
  swing: r_sole
  heel: 0.082
  toe: 0.178
  swap: {l_leg_hpy: r_leg_hpy, l_leg_kny: r_leg_kny, l_leg_aky: r_leg_aky}
phase: base_x - l_sole.x
outputs:
  torso: base_pitch
  stance_knee: l_leg_kny
  swing_hip: r_leg_hpy
  swing_knee: r_leg_kny
  swing_foot: r_sole.pitch
slip: {law: curve(slip)}
floor: {law: smooth, mu: 0.3, speed: 0.1}
