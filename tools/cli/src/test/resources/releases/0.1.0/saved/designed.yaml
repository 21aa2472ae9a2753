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
  phase: [-0.19041241231987874, 0.2503290430273331]
  curves:
    torso: [0.10079685811605918, 0.08838116167461747, 0.09762165235773503, -0.024648450394527593, 0.15635280072755997,
      0.1455544265562067, 0.1007968570681002]
    stance_knee: [0.4120408709816007, 0.41125526661188433, 0.24643731850001802, -0.06192281590332678,
      0.051023218678854815, -0.011687363295915435, 0.048386604377430184]
    swing_thigh: [0.2941598654253993, 0.32712578492084554, 0.2641121602875727, -0.1334344570738465, -0.5301432241075636,
      -0.5313612051354362, -0.45164030134237265]
    swing_knee: [0.0483866033962222, 0.1927866722183399, 0.3951441177624791, 0.8171068816725098, 0.9253408183329973,
      0.718525050686932, 0.41204087059171113]
  start:
    q:
      base_x: -0.19041241341328824
      base_z: 0.7595793845992087
      base_pitch: 0.10079685750692897
      left_hip: -0.5524371596303438
      left_knee: 0.412040873579527
      right_hip: 0.1933630061744939
      right_knee: 0.04838660379902235
    v:
      base_x: 0.8061547915254862
      base_z: 0.20281530896044875
      base_pitch: -0.13625639863859218
      left_hip: 1.2021104289390285
      left_knee: -0.008621651192618263
      right_hip: 0.4980417764252276
      right_knee: 1.5847224113250034
