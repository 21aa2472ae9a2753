# A sagittal walker. Its legs were guessed from the robot's zero pose: read them over, then
# find a gait with "gaitsmith design FILE --speed 0.5 --out FILE".
format: 1
name: ${name}
robot: ${robot}
base: planar${root}

# The joints that are held, with their values: all but the legs' pitch joints.
lock:${lock}

# To give a motor's details, write a mapping: {knee: {gear: 50, rotor_inertia: 3e-4}}.
actuated:${actuated}

# The joints' losses in the robot's file count.
losses: [damping, friction]

# The outputs give way where a joint would pass the speed limit in the robot's file.
control: {limit_speed: true}

# What "design" aims for, such as {step_time: 0.5, lift: 0.04, knee_bend: 15 deg, torso_pitch: 0}.
walking: {}

