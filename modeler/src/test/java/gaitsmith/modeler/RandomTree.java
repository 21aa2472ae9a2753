package gaitsmith.modeler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/**
 * A seeded random robot with every kind of joint, as a URDF. It also gives its own potential and
 * kinetic energy from 4 × 4 transforms, sharing no code with the modeler.
 */
final class RandomTree {
  private record Part(
      int parent,
      String type,
      int mimics,
      double[] xyz,
      double[] rpy,
      double[] axis,
      double mass,
      double[] com,
      double[] inertia) {}

  private static final double MULTIPLIER = -0.7;
  private static final double OFFSET = 0.2;

  private final List<Part> parts = new ArrayList<>();

  RandomTree(long seed, boolean planar) {
    Random random = new Random(seed * 7919);
    int count = 4 + random.nextInt(4);
    for (int i = 0; i < count; i++) {
      double[] xyz = random.doubles(3, -0.4, 0.4).toArray();
      double[] rpy = random.nextInt(3) == 0 ? new double[3] : random.doubles(3, -3, 3).toArray();
      double[] axis = random.doubles(3, -1, 1).toArray();
      String type =
          i < 2
              ? "revolute"
              : List.of("revolute", "continuous", "prismatic", "fixed").get(random.nextInt(4));
      if (planar) {
        rpy = new double[] {0, rpy[1], 0};
        axis =
            type.equals("prismatic")
                ? new double[] {axis[0], 0, axis[2]}
                : new double[] {0, axis[1], 0};
      } else if (random.nextBoolean()) {
        int kept = random.nextInt(3);
        axis[(kept + 1) % 3] = 0;
        axis[(kept + 2) % 3] = 0;
      }
      int mimics = i > 1 && !type.equals("fixed") && random.nextInt(5) == 0 ? 1 : -1;
      double[] inertia =
          DoubleStream.concat(random.doubles(3, 0.05, 0.09), random.doubles(3, -0.003, 0.003))
              .toArray();
      parts.add(
          new Part(
              i == 0 ? -1 : random.nextInt(i),
              type,
              mimics,
              xyz,
              rpy,
              axis,
              random.nextDouble(0.5, 4),
              random.doubles(3, -0.2, 0.2).toArray(),
              inertia));
    }
  }

  String lastLink() {
    return "link" + (parts.size() - 1);
  }

  String urdf() {
    StringBuilder text = new StringBuilder("<robot name='random'>\n");
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      double[] t = part.inertia();
      text.append(
          "<link name='link%d'><inertial><origin xyz='%s'/><mass value='%s'/><inertia ixx='%s' iyy='%s' izz='%s' ixy='%s' ixz='%s' iyz='%s'/></inertial></link>%n"
              .formatted(i, words(part.com()), part.mass(), t[0], t[1], t[2], t[3], t[4], t[5]));
      if (i > 0) {
        String mimic =
            part.mimics() < 0
                ? ""
                : "<mimic joint='joint%d' multiplier='%s' offset='%s'/>"
                    .formatted(part.mimics(), MULTIPLIER, OFFSET);
        text.append(
            "<joint name='joint%d' type='%s'><parent link='link%d'/><child link='link%d'/><origin xyz='%s' rpy='%s'/><axis xyz='%s'/>%s</joint>%n"
                .formatted(
                    i,
                    part.type(),
                    part.parent(),
                    i,
                    words(part.xyz()),
                    words(part.rpy()),
                    words(part.axis()),
                    mimic));
      }
    }
    return text.append("</robot>").toString();
  }

  private static String words(double[] values) {
    return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(" "));
  }

  /** The kinetic energy, by differencing the links' poses along v, and the potential energy. */
  double[] energies(List<String> coordinates, double[] q, double[] v) {
    double h = 1e-5;
    List<DMatrixRMaj> now = poses(coordinates, q, v, 0);
    List<DMatrixRMaj> ahead = poses(coordinates, q, v, h);
    List<DMatrixRMaj> behind = poses(coordinates, q, v, -h);
    double[] energies = new double[2];
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      DMatrixRMaj rate = CommonOps_DDRM.subtract(ahead.get(i), behind.get(i), null);
      CommonOps_DDRM.scale(0.5 / h, rate);
      DMatrixRMaj spin = CommonOps_DDRM.multTransA(now.get(i), rate, null);
      double[] w = {spin.get(2, 1), spin.get(0, 2), spin.get(1, 0)};
      double[] t = part.inertia();
      for (int k = 0; k < 3; k++) {
        energies[0] += (part.mass() * rate.get(k, 3) * rate.get(k, 3) + t[k] * w[k] * w[k]) / 2;
      }
      energies[0] += t[3] * w[0] * w[1] + t[4] * w[0] * w[2] + t[5] * w[1] * w[2];
      energies[1] += part.mass() * 9.81 * now.get(i).get(2, 3);
    }
    return energies;
  }

  /** Each link's frame, moved to its centre of mass, at q + time · v. */
  private List<DMatrixRMaj> poses(List<String> coordinates, double[] q, double[] v, double time) {
    ToDoubleFunction<String> value =
        name ->
            coordinates.contains(name)
                ? q[coordinates.indexOf(name)] + time * v[coordinates.indexOf(name)]
                : 0;
    List<DMatrixRMaj> frames = new ArrayList<>();
    frames.add(
        origin(
            Stream.of("base_x", "base_y", "base_z").mapToDouble(value).toArray(),
            Stream.of("base_roll", "base_pitch", "base_yaw").mapToDouble(value).toArray()));
    for (int i = 1; i < parts.size(); i++) {
      Part part = parts.get(i);
      double x =
          part.mimics() < 0
              ? value.applyAsDouble("joint" + i)
              : MULTIPLIER * value.applyAsDouble("joint" + part.mimics()) + OFFSET;
      double length = NormOps_DDRM.normF(new DMatrixRMaj(part.axis()));
      double[] unit = Arrays.stream(part.axis()).map(a -> a / length).toArray();
      DMatrixRMaj motion =
          part.type().equals("prismatic")
              ? shift(Arrays.stream(unit).map(a -> a * x).toArray())
              : turn(unit, x);
      frames.add(product(frames.get(part.parent()), origin(part.xyz(), part.rpy()), motion));
    }
    return IntStream.range(0, parts.size())
        .mapToObj(i -> product(frames.get(i), shift(parts.get(i).com())))
        .toList();
  }

  private static DMatrixRMaj origin(double[] xyz, double[] rpy) {
    return product(
        shift(xyz),
        turn(new double[] {0, 0, 1}, rpy[2]),
        turn(new double[] {0, 1, 0}, rpy[1]),
        turn(new double[] {1, 0, 0}, rpy[0]));
  }

  private static DMatrixRMaj shift(double[] p) {
    return new DMatrixRMaj(4, 4, true, 1, 0, 0, p[0], 0, 1, 0, p[1], 0, 0, 1, p[2], 0, 0, 0, 1);
  }

  private static DMatrixRMaj turn(double[] a, double angle) {
    DMatrixRMaj k =
        new DMatrixRMaj(
            4, 4, true, 0, -a[2], a[1], 0, a[2], 0, -a[0], 0, -a[1], a[0], 0, 0, 0, 0, 0, 0);
    DMatrixRMaj result = CommonOps_DDRM.identity(4);
    CommonOps_DDRM.addEquals(result, Math.sin(angle), k);
    CommonOps_DDRM.addEquals(result, 1 - Math.cos(angle), product(k, k));
    return result;
  }

  private static DMatrixRMaj product(DMatrixRMaj... factors) {
    return Arrays.stream(factors).reduce((a, b) -> CommonOps_DDRM.mult(a, b, null)).orElseThrow();
  }
}
