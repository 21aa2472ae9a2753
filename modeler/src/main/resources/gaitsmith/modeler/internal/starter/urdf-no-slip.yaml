
# A flat foot that sticks leaves no coordinate unactuated, so the last actuator sets the pace.
slip:
  velocity: rate(base_x - stance_sole.x)
  law: curve(pace)

# The foot does not slide, and a gait may need this much friction. 'new --slip' lets it slide.
floor: {law: no-slip, mu: 0.6}
