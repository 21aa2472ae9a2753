# A five-link biped with point feet, which walks while its foot slips.
# Units are SI. x is forward and z is up. Angles turn about +y, and may be written "30 deg".
format: 1
name: ${name}
base: planar

# Any formula below can use these. A tunable one can also be set at run time.
parameters:
  thigh_length: 0.4
  shin_length: 0.4
  torso_mass: {value: 20, tunable: true}
  thigh_mass: 6.8
  shin_mass: 3.2

# The root link, whose frame is at the hip. An inertia is about the centre of mass, com.
links:
  torso: {mass: torso_mass, com: [0, 0, 0.2], inertia: 2.22}

# One leg, which becomes left_thigh, right_thigh, left_hip, right_hip and so on.
# "at" is the joint's place on the parent. A link without a joint is fixed there.
leg:
  thigh: {parent: torso, joint: hip, mass: thigh_mass, com: [0, 0, -0.163], inertia: 1.08}
  shin:
    parent: thigh
    joint: knee
    at: [0, 0, -thigh_length]
    mass: shin_mass
    com: [0, 0, -0.128]
    inertia: 0.93
  foot: {parent: shin, at: [0, 0, -shin_length]}

actuated: [left_hip, left_knee, right_hip, right_knee]

# The equations are for the left foot on the floor. At each impact left and right are swapped.
feet: {stance: left_foot, swing: right_foot}

# How far the step has gone. It must rise all through the step.
phase: base_x - left_foot.x

# Each output follows the gait's curve of the same name. The slip constraint takes one
# actuator, so there is one output fewer than there are actuators.
outputs:
  stance_knee: left_knee
  swing_thigh: base_pitch + right_hip
  swing_knee: right_knee

# The controller makes velocity equal law. The law's second term steadies the free torso.
slip:
  velocity: rate(left_foot.x)
  law: curve(slip) + curve(pitch_gain) * (base_pitch - curve(pitch))

control: {kp: 400, kd: 40, ks: 40}

# Friction is mu * tanh(slip / speed). The other laws are coulomb and no-slip.
floor: {law: smooth, mu: 0.3, speed: 0.1}

# Bézier coefficients over the phase's range, and the state just after an impact.
# Once you have changed the robot, "gaitsmith design" finds new ones.
gait:
${gait}
