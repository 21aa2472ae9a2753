# RABBIT's five links under classical hybrid zero dynamics, at 1.05 m/s without slip.
format: 1
name: Rabbit
robot: five-link.urdf
base: planar
parameters:
  torso_mass: {value: 20, tunable: true}
links:
  torso: {mass: torso_mass}
actuated: [left_hip, left_knee, right_hip, right_knee]
feet: {stance: left_foot, swing: right_foot}
phase: base_x - left_foot.x
outputs:
  torso: base_pitch
  stance_knee: left_knee
  swing_thigh: base_pitch + right_hip
  swing_knee: right_knee
control: {kp: 400, kd: 40}
floor: {law: no-slip, mu: 0.7}
gait:
  phase: [-0.2481826426318608, 0.30252862233101824]
  curves:
    torso: [0.5227169439581655, 0.48734990290377306, 0.4802428625392699, 0.504948493543109, 0.6414640002199358,
      0.6118491111287165, 0.5227169439778543]
    stance_knee: [0.43692388872487176, 0.6597342146844931, 0.5161565474794725, 0.12710375458617468, 0.06987963114826157,
      -0.011579606456306415, 0.028791082156967924]
    swing_thigh: [0.373455518859817, 0.4391108873490694, 0.4077203407607445, -0.1372427735009599, -0.5156594000253403,
      -0.5791450515791655, -0.5418505660374255]
    swing_knee: [0.028791082103465343, 0.16994596994437752, 0.26040031154738363, 0.5840652409595624, 0.750938571933728,
      0.6419200957382232, 0.43692388879121186]
  start:
    q:
      base_x: -0.24818264265569656
      base_z: 0.7405024061907197
      base_pitch: 0.5227169439271013
      left_hip: -1.0645675099430583
      left_knee: 0.43692388867495074
      right_hip: -0.14926142495122113
      right_knee: 0.02879108217961697
    v:
      base_x: 1.1021359816169662
      base_z: 0.12476678082144321
      base_pitch: -0.42467940129088777
      left_hip: 0.47577901315978277
      left_knee: 2.675455842321331
      right_hip: 1.213054163998561
      right_knee: 1.6949558815502224
