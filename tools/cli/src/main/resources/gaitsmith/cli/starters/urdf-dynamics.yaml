# A robot's dynamics. No pair of legs with hips and knees was found in its zero pose; to make
# it walk, add lock, feet, phase and outputs as "gaitsmith new NAME" shows them.
format: 1
name: ${name}
robot: ${robot}

# How the root link is attached to the world: fixed, planar or floating.
base: fixed

# To give a motor's details, write a mapping: {knee: {gear: 50, rotor_inertia: 3e-4}}.
actuated: ${actuated}
