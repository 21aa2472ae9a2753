package gaitsmith.runtime;

import static gaitsmith.runtime.model.RobotState.JOINTS;
import static java.lang.reflect.Proxy.newProxyInstance;

import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.spatial.Sole;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A point mass whose two feet are wherever their six coordinates each say, in the world. It lets
 * the controller's parts be tested without a generated model.
 */
public final class PointMassBiped {
  public static final double HEIGHT = 0.7;
  public static final double G = 9.81;
  public static final double HALF_LENGTH = 0.08;
  private static final int JOINT_COUNT = 12;
  private static final int SIZE = JOINTS + JOINT_COUNT;
  private static final int CENTRE_ROW = 18;

  public static final WholeBodyModel MODEL =
      (WholeBodyModel)
          newProxyInstance(
              WholeBodyModel.class.getClassLoader(),
              new Class<?>[] {WholeBodyModel.class},
              (proxy, method, arguments) ->
                  switch (method.getName()) {
                    case "coordinates" -> names(SIZE);
                    case "actuators" -> names(JOINT_COUNT);
                    case "frames" -> List.of("left", "right", "trunk");
                    case "outputs", "loops" -> List.of();
                    case "isFloating" -> true;
                    case "mainFrames" -> 3;
                    case "inputMatrix" -> fillInput((double[]) arguments[0]);
                    case "evaluate" ->
                        evaluate((RobotState) arguments[0], (WholeBodyTerms) arguments[1]);
                    default -> throw new UnsupportedOperationException(method.getName());
                  });

  public static final SpatialSetup SETUP =
      new SpatialSetup("trunk", sole("left"), sole("right"), HEIGHT, G);

  private PointMassBiped() {}

  /** The first of a foot's coordinates, its x. */
  public static int foot(int side) {
    return JOINTS + 6 * side;
  }

  private static List<String> names(int count) {
    return IntStream.range(0, count).mapToObj(i -> "q" + i).toList();
  }

  private static Sole sole(String frame) {
    return new Sole(
        frame,
        0,
        List.of(
            new Sole.Point(HALF_LENGTH, 0.03),
            new Sole.Point(HALF_LENGTH, -0.03),
            new Sole.Point(-HALF_LENGTH, -0.03),
            new Sole.Point(-HALF_LENGTH, 0.03)));
  }

  private static double[] fillInput(double[] input) {
    for (int joint = 0; joint < JOINT_COUNT; joint++) {
      input[(JOINTS + joint) * JOINT_COUNT + joint] = 1;
    }
    return input;
  }

  private static WholeBodyTerms evaluate(RobotState state, WholeBodyTerms terms) {
    fillInput(terms.input);
    terms.mass[0] = 30;
    for (int row = 0; row < JOINT_COUNT; row++) {
      terms.value[row] = state.q[JOINTS + row];
      terms.rate[row] = state.v[JOINTS + row];
      terms.jacobian[row * SIZE + JOINTS + row] = 1;
    }
    Arrays.setAll(terms.rotation, i -> i % 9 % 4 == 0 ? 1 : 0);
    System.arraycopy(state.q, 0, terms.value, CENTRE_ROW, 3);
    System.arraycopy(state.v, 0, terms.rate, CENTRE_ROW, 3);
    return terms;
  }
}
