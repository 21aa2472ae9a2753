
# The slip constraint takes the last actuator.
slip:
  velocity: rate(stance_sole.x)
  law: curve(slip)

# Friction is mu * tanh(slip / speed).
floor: {law: smooth, mu: 0.3, speed: 0.1}
