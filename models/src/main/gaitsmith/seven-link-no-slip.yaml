# The seven-link under classical control, with a gait for a floor on which its foot does not slip.
format: 1
name: SevenLinkNoSlip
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
# A flat foot that sticks leaves no coordinate unactuated, so the last input sets the pace.
slip:
  velocity: rate(base_x - left_sole.x)
  law: curve(pace)
control: {kp: 400, kd: 40, ks: 40}
floor: {law: no-slip, mu: 0.3}
gait:
  phase: [-0.16419185938130518, 0.26862793896484066]
  curves:
    torso: [-0.03879308074892977, -0.08123100202566966, -0.04871134240232997, -0.09594135407863073, 0.072949297078672,
      0.02046016342555028, -0.038793080702648294]
    stance_knee: [0.5635359296782685, 0.3536306794921546, -0.06626409082577173, 0.07412645419131898, -0.00840983702132909,
      -0.035158915867858374, 0.16371968606156773]
    swing_hip: [0.30056965264951835, 0.25224648508449055, -0.30383658323311585, -1.1499027224444707, -1.0557213751551062,
      -0.8288815612858533, -0.45830062112710473]
    swing_knee: [0.16371968614387036, 0.5400134830791787, 1.6850997121559668, 2.371971469885961, 1.6289262131397682,
      1.183032700017856, 0.5635359298113792]
    swing_foot: [2.9775237865304146E-10, 0.1687200059117799, 3.0925890729479724, 0.19567096114811708,
      -0.5321239323173698, 0.6494974385511885, 4.627314801569539E-10]
    pace: [0.730093761402424, 0.4156719165476878, 0.2075750925475849, 0.7210928261597739, 0.33282292930201945,
      1.008222033944129, 1.164149252151332]
  start:
    q:
      base_x: -0.164191859133756
      base_z: 0.8107062938077643
      base_pitch: -0.03879308078487942
      left_hip: -0.4583006206126535
      left_knee: 0.5635359289513175
      left_ankle: -0.06644222799312349
      right_hip: 0.30056965254105955
      right_knee: 0.16371968633766787
      right_ankle: -0.42549625853315554
    v:
      base_x: 0.7300937619236573
      base_z: 0.4015538725194731
      base_pitch: -0.42951355393003654
      left_hip: 2.5315312087939947
      left_knee: -2.1244478397865727
      left_ankle: 0.02243018492260518
      right_hip: -0.4890780429216792
      right_knee: 3.8084637751439647
      right_ankle: -1.182259575237683
