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
  phase: [-0.24818269302634516, 0.30252865983263877]
  curves:
    torso: [0.5227171278520686, 0.4873501004175008, 0.48024294847520066, 0.5049487181748041, 0.6414642484635267,
      0.6118493046664002, 0.5227171278716853]
    stance_knee: [0.4369238671829122, 0.6597343505287744, 0.5161566772320688, 0.1271039255436337, 0.06988000164075568,
      -0.011579585906705624, 0.028791017739326248]
    swing_thigh: [0.3734556015226979, 0.4391110457728393, 0.407720708962943, -0.13724281797731192, -0.5156594450719294,
      -0.5791450889238843, -0.5418506225197018]
    swing_knee: [0.028791017685814584, 0.16994580190025418, 0.260399794597759, 0.584065144770361, 0.7509384189420737,
      0.6419199990036705, 0.43692386724919646]
  start:
    q:
      base_x: -0.2481826930503338
      base_z: 0.7405023912703222
      base_pitch: 0.5227171278209978
      left_hip: -1.0645677503192577
      left_knee: 0.4369238671330848
      right_hip: -0.14926152618232896
      right_knee: 0.028791017761946095
    v:
      base_x: 1.102135982006979
      base_z: 0.12476673591812437
      base_pitch: -0.4246791701202238
      left_hip: 0.4757780089961088
      left_knee: 2.675457306124236
      right_hip: 1.2130547170048505
      right_knee: 1.6949543673099892
