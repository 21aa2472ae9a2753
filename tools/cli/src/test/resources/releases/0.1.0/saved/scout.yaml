# A 30 kg biped with arms that stands, walks and turns in 3D.
format: 1
name: Scout
robot: scout.urdf
base: floating
actuated:
  - left_hip_yaw
  - left_hip_roll
  - left_hip_pitch
  - left_knee
  - left_ankle_pitch
  - left_ankle_roll
  - right_hip_yaw
  - right_hip_roll
  - right_hip_pitch
  - right_knee
  - right_ankle_pitch
  - right_ankle_roll
  - left_shoulder_pitch
  - left_shoulder_roll
  - left_elbow
  - right_shoulder_pitch
  - right_shoulder_roll
  - right_elbow

# A frame under each foot. On a level foot its x points forward and its z up.
links:
  left_sole: {parent: left_foot, at: [0.03, 0, -0.05], rpy: [0, 0, 0]}
  right_sole: {parent: right_foot, at: [0.03, 0, -0.05], rpy: [0, 0, 0]}

# Spheres of this radius touch the floor at these points of each frame's x-y plane.
# They are from the feet's collision shapes.
soles:
  left:
    frame: left_sole
    radius: 0
    points: [[0.1, 0.04], [0.1, -0.04], [-0.1, -0.04], [-0.1, 0.04]]
  right:
    frame: right_sole
    radius: 0
    points: [[0.1, 0.04], [0.1, -0.04], [-0.1, -0.04], [-0.1, 0.04]]

# Each output is driven to zero, as far as walking allows. This one would hold a link level:
# outputs:
#   level_pitch: LINK.xz
#   level_roll: LINK.yz

# Only the height is required: the rest then scales with it. Changes here need no new code.
walking:
  trunk: trunk  # stays upright, with its x along the heading
  height: 0.707  # of the centre of mass above the soles
  leg_length: 0.69  # from hip to sole, with the knee straight
  crouch: 0.0483  # how much shorter the legs are at that height
  step_time: 0.336  # pushes, speed and ice shorten it
  double_support: 0.12  # the share of a step on both feet
  width: 0.17  # between the soles' centres
  lift: 0.0424  # of the swing foot
  longest_step: 0.621  # even to catch a fall
  acceleration: 0.981  # towards the commanded speed
  friction: 0.6  # the most that it counts on
  least_friction: 0.01  # the least that it will estimate

  # Each virtual constraint follows y'' = -kp y - kd y', and the weights share out what cannot be met.
  tasks:
    contact: {kp: 416, kd: 29.8, weight: 1000}
    slip: {kd: 29.8, weight: 1000}
    height: {kp: 97.1, kd: 19.4, weight: 100}
    balance: {weight: 10}
    swing: {kp: 694, kd: 48.4, weight: 30}
    swing_angle: {kp: 375, kd: 37.2, weight: 6}
    trunk: {kp: 139, kd: 21.6, weight: 6}
    heading: {kp: 139, kd: 21.6, weight: 1}
    posture: {kp: 97.1, kd: 19.4, weight: 0.2}
    output: {kp: 97.1, kd: 19.4, weight: 20}

  # Where a joint rests; 0 unless it is here. The knees' values say which way they bend.
  # Its speed_limit, damping and friction are the URDF's, unless they are here too.
  joints:
    left_knee: {posture: 0.782}
    right_knee: {posture: 0.782}
