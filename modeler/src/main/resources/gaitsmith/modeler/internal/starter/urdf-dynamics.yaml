# A robot's dynamics. No pair of legs with hips and knees was found in its zero pose; to make
# it walk, use the planar base, and add lock, feet with their swap, and outputs as "gaitsmith new
# NAME" shows them. It must stand on its feet with every joint at zero. If it does not, turn
# the legs, as in links: {left_thigh: {rpy: [0, 180 deg, 0]}}.
format: 1
name: ${name}
robot: ${robot}

# How the root link is attached to the world: fixed, planar or floating.
base: ${base}

# To give a motor's details, write a mapping: {knee: {gear: 50, rotor_inertia: 3e-4}}.
actuated: ${actuated}

# The joints' losses in the robot's file count.
losses: [damping, friction]
