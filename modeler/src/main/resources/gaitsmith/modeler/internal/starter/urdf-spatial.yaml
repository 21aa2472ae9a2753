# A walker in 3D. It works as it is: 'gaitsmith walk' simulates it, 'gaitsmith control' runs it
# for another simulator, and 'gaitsmith generate' writes its class. Units are SI.
format: 1
name: ${name}
robot: ${robot}
base: floating${root}${lock}
actuated:${actuated}

# A frame under each foot. On a level foot its x points forward and its z up.
links:${links}

# Spheres of this radius touch the floor at these points of each frame's x-y plane.
${origin}
soles:${soles}

# Each output is driven to zero, as far as walking allows. This one would hold a link level:
# outputs:
#   level_pitch: LINK.xz
#   level_roll: LINK.yz

# Only the height is required: the rest then scales with it. Changes here need no new code.
walking:
  trunk: ${trunk}  # stays upright, with its x along the heading
  ${imu}${settings}

  # Each virtual constraint follows y'' = -kp y - kd y', and the weights share out what cannot be met.
  tasks:${tasks}

  # Where a joint rests; 0 unless it is here. The knees' values say which way they bend.
  # Its speed_limit, damping and friction are the URDF's, unless they are here too.
  joints:${joints}${capsules}
