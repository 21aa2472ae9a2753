package gaitsmith.runtime.terrain;

/** The ground's height, slope and friction at each place (x, y) of the world. */
public interface Surface {
  /** The plane z = 0, with a dry floor's friction. */
  Surface LEVEL =
      new Surface() {
        @Override
        public double height(double x, double y) {
          return 0;
        }

        @Override
        public double gradient(int axis, double x, double y) {
          return 0;
        }

        @Override
        public double friction(double x, double y) {
          return 1;
        }
      };

  /** In metres. */
  double height(double x, double y);

  /** ∂height/∂x for axis 0, and ∂height/∂y for axis 1. The normal is along (−∂x, −∂y, 1). */
  double gradient(int axis, double x, double y);

  /** The coefficient of static friction. */
  double friction(double x, double y);
}
