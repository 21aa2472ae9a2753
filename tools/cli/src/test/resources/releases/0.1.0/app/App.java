package app;

import gaitsmith.codegen.CompiledModel;
import gaitsmith.codegen.Generator;
import gaitsmith.design.ModelFile;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.model.Batch;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.sim.Sample;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.sim.WalkListener;
import gaitsmith.runtime.sim.WalkResult;
import gaitsmith.runtime.stability.Orbit;
import gaitsmith.runtime.stability.Stability;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A program written against release 0.1.0, and a class that it generated. Do not edit either. */
public final class App {
  private static final int N = Strider.SIZE;

  private final List<String> lines = new ArrayList<>();

  public static void main(String[] args) {
    run(Path.of(args[0])).forEach(System.out::println);
  }

  /** Each result as its name and its values. The folder has the release's saved descriptions. */
  public static List<String> run(Path saved) {
    App app = new App();
    app.dynamics();
    app.control();
    app.walks();
    app.descriptions(saved);
    return app.lines;
  }

  private void dynamics() {
    Strider robot = new Strider();
    robot.setParameter(robot.parameters().get(0), 21);
    State start = Strider.setup().start().orElseThrow();
    double[] matrix = new double[N * N];
    double[] vector = new double[N];
    double[] point = new double[3];
    robot.massMatrix(start.q(), matrix);
    print("massMatrix", matrix);
    robot.coriolisMatrix(start.q(), start.v(), matrix);
    print("coriolisMatrix", matrix);
    robot.copy().forwardDynamics(start.q(), start.v(), new double[N], vector);
    print("forwardDynamics", vector);
    robot.frame("right_foot").bias(start.q(), start.v(), point);
    print("bias", point);
    new Batch(robot, 1).inverseDynamics(start.q(), start.v(), new double[N], vector);
    print("batch", vector);
  }

  private void control() {
    Strider robot = new Strider();
    WalkingController controller = new WalkingController(robot, Strider.setup());
    State start = Strider.setup().start().orElseThrow();
    double[] torque = new double[Strider.INPUTS];
    Status left = controller.compute(Leg.LEFT, start.q(), start.v(), torque);
    print("left " + left, torque);
    double[] q = new double[N];
    double[] v = new double[N];
    robot.swapLegs(start.q(), q);
    robot.swapLegs(start.v(), v);
    controller.setFloor(new SmoothFloor(0.25, 0.1));
    Status right = controller.compute(Leg.RIGHT, q, v, torque);
    print("right " + right, torque);
  }

  private void walks() {
    Floor own =
        new Floor() {
          @Override
          public double friction(double speed) {
            return 0.31 * Math.tanh(speed / 0.1);
          }

          @Override
          public double staticFriction() {
            return 0;
          }

          @Override
          public double frictionLimit() {
            return 0.31;
          }
        };
    WalkListener listener =
        new WalkListener() {
          @Override
          public void sample(Sample sample) {}

          @Override
          public void step(Step step) {
            print("step", step.time(), step.length(), step.slip());
          }
        };
    Setup setup = Strider.setup().withTerrain(Terrain.level(own));
    WalkResult walk = new Simulator(new Strider(), setup).walk(3, listener);
    print("walk " + walk.outcome(), walk.meanSpeed());
    Orbit orbit = new Stability(new Strider(), Strider.setup()).orbit().orElseThrow();
    print("orbit " + orbit.stable(), orbit.step().time(), orbit.step().length());
  }

  private void descriptions(Path saved) {
    CompiledModel compiled = new Generator().compile(saved.resolve("copy.yaml"));
    Setup setup = compiled.setup().orElseThrow();
    print("compiled", new Simulator(compiled.walker(), setup).walk(2).meanSpeed());
    ModelFile file = ModelFile.read(saved.resolve("designed.yaml")).withParameter("torso_mass", 21);
    print("modelFile", new Simulator(file.model(), file.setup()).walk(2).meanSpeed());
  }

  private void print(String name, double... values) {
    StringBuilder line = new StringBuilder(name + ":");
    for (double value : values) {
      line.append(' ').append(value);
    }
    lines.add(line.toString());
  }
}
