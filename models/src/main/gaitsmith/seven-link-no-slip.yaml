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
  phase: [-0.1641920768013856, 0.26862817271468536]
  curves:
    torso: [-0.03879252651979336, -0.08123039330608771, -0.048710749829896476, -0.09594161902294177, 0.07295015267958503,
      0.020460782607183772, -0.03879252647343937]
    stance_knee: [0.5635362195016537, 0.3536308305361189, -0.0662641350705472, 0.07412626459919519, -0.00840963097875512,
      -0.035158981919113874, 0.16371959701334052]
    swing_hip: [0.300569453010392, 0.25224615737757444, -0.3038376752342666, -1.1499036160406737, -1.055723682876969,
      -0.8288831229059984, -0.45830161906325256]
    swing_knee: [0.1637195970956119, 0.5400137725252756, 1.6851017132271118, 2.371973125606644, 1.628927919529301,
      1.1830337707696028, 0.5635362196347928]
    swing_foot: [2.975178742800739E-10, 0.16872026976602794, 3.092597527991662, 0.19566203816577082, -0.5321198834985038,
      0.649498642715465, 4.6280295527122934E-10]
    pace: [0.730093745709086, 0.41567210273760963, 0.20757426220298167, 0.721094026322769, 0.33282146438440297,
      1.0082228495215322, 1.1641500254659627]
  start:
    q:
      base_x: -0.1641920765536823
      base_z: 0.8107062132576262
      base_pitch: -0.038792526555589464
      left_hip: -0.4583016185493077
      left_knee: 0.5635362187755786
      left_ankle: -0.06644207410906175
      right_hip: 0.30056945290192655
      right_knee: 0.16371959728916852
      right_ankle: -0.42549652407387634
    v:
      base_x: 0.7300937462301677
      base_z: 0.4015541371488656
      base_pitch: -0.42951254547408313
      left_hip: 2.5315299616517004
      left_knee: -2.124446984174531
      left_ankle: 0.022429567996908872
      right_hip: -0.4890788187716911
      right_knee: 3.808463554087788
      right_ankle: -1.182258733042821
