// Times Pinocchio on a URDF, and prints JSON: nanoseconds per call, and its values at one state.
// Usage: pinocchio_bench robot.urdf fixed|planar|floating state.txt
// Each line of state.txt is "q v a tau name" for one coordinate; values are printed in that order.
// The templates are compiled here, with this machine's flags, not taken from the shared library.
#include <pinocchio/algorithm/aba-derivatives.hpp>
#include <pinocchio/algorithm/aba.hpp>
#include <pinocchio/algorithm/crba.hpp>
#include <pinocchio/algorithm/joint-configuration.hpp>
#include <pinocchio/algorithm/rnea-derivatives.hpp>
#include <pinocchio/algorithm/rnea.hpp>
#include <pinocchio/parsers/urdf.hpp>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <string>
#include <vector>

namespace pin = pinocchio;
using Clock = std::chrono::steady_clock;
using Eigen::VectorXd;

constexpr int kStates = 256;
static volatile double sink;

// The median over blocks of calls, whose inputs change each time.
template <class Call>
static double nanosPerCall(Call call) {
  std::vector<double> blocks;
  const auto end = Clock::now() + std::chrono::milliseconds(700);
  do {
    double sum = 0;
    const auto start = Clock::now();
    for (int i = 0; i < kStates; ++i) sum += call(i);
    blocks.push_back(std::chrono::duration<double, std::nano>(Clock::now() - start).count() / kStates);
    sink = sum;
  } while (Clock::now() < end);
  std::sort(blocks.begin(), blocks.end());
  return blocks[blocks.size() / 2];
}

static pin::Model onPlanarBase(const pin::Model& fixed) {
  pin::Model model;
  const pin::SE3 identity = pin::SE3::Identity();
  pin::JointIndex base = model.addJoint(0, pin::JointModelPX(), identity, "base_x");
  base = model.addJoint(base, pin::JointModelPZ(), identity, "base_z");
  base = model.addJoint(base, pin::JointModelRY(), identity, "base_pitch");
  model.appendBodyToJoint(base, fixed.inertias[0]);
  for (int j = 1; j < fixed.njoints; ++j) {
    const pin::JointIndex id =
        model.addJoint(base + fixed.parents[j], fixed.joints[j], fixed.jointPlacements[j], fixed.names[j]);
    model.appendBodyToJoint(id, fixed.inertias[j]);
  }
  return model;
}

// A floating base's velocities equal Gaitsmith's where the base is at rest in its zero pose.
static int velocityIndex(const pin::Model& model, const std::string& name) {
  if (model.existJointName(name)) return model.idx_vs[model.getJointId(name)];
  const std::vector<std::string> base = {"base_x", "base_y", "base_z", "base_roll", "base_pitch", "base_yaw"};
  return std::find(base.begin(), base.end(), name) - base.begin();
}

static void printValues(const pin::Model& model, pin::Data& data, const char* stateFile) {
  VectorXd x = VectorXd::Zero(model.nv), v = x, a = x, tau = x;
  std::vector<int> order;
  std::ifstream state(stateFile);
  std::string name;
  for (double f[4]; state >> f[0] >> f[1] >> f[2] >> f[3] >> std::ws && std::getline(state, name);) {
    const int i = velocityIndex(model, name);
    order.push_back(i);
    x[i] = f[0], v[i] = f[1], a[i] = f[2], tau[i] = f[3];
  }
  const VectorXd q = pin::integrate(model, pin::neutral(model), x);
  const Eigen::MatrixXd mass = pin::crba(model, data, q, pin::Convention::LOCAL);
  const VectorXd force = pin::rnea(model, data, q, v, a);
  const VectorXd acceleration = pin::aba(model, data, q, v, tau, pin::Convention::LOCAL);
  const char* comma = "";
  const auto print = [&](double value) { std::printf("%s%.17g", comma, value), comma = ","; };
  std::printf("{\"values\": [");
  for (int i : order) for (int j : order) print(mass(std::min(i, j), std::max(i, j)));
  for (int i : order) print(force[i]);
  for (int i : order) print(acceleration[i]);
  std::printf("]");
}

int main(int argc, char** argv) {
  if (argc != 4) return 2;
  const std::string base = argv[2];
  pin::Model model;
  if (base == "floating") pin::urdf::buildModel(argv[1], pin::JointModelFreeFlyer(), model);
  else pin::urdf::buildModel(argv[1], model);
  if (base == "planar") model = onPlanarBase(model);
  pin::Data data(model);
  printValues(model, data, argv[3]);

  std::vector<VectorXd> q, v, a;
  for (int i = 0; i < kStates; ++i) {
    q.push_back(pin::integrate(model, pin::neutral(model), VectorXd(VectorXd::Random(model.nv))));
    v.push_back(VectorXd::Random(model.nv));
    a.push_back(VectorXd::Random(model.nv));
  }
  const int last = model.nv - 1;
  // Pinocchio has two conventions for each of these algorithms; the faster one counts.
  const auto faster = [](auto call) {
    return std::min(nanosPerCall([&](int i) { return call(i, pin::Convention::LOCAL); }),
                    nanosPerCall([&](int i) { return call(i, pin::Convention::WORLD); }));
  };
  std::printf(", \"massMatrix\": %.1f",
              faster([&](int i, pin::Convention c) { return pin::crba(model, data, q[i], c)(0, last); }));
  std::printf(", \"inverseDynamics\": %.1f",
              nanosPerCall([&](int i) { return pin::rnea(model, data, q[i], v[i], a[i])[0]; }));
  std::printf(", \"forwardDynamics\": %.1f",
              faster([&](int i, pin::Convention c) { return pin::aba(model, data, q[i], v[i], a[i], c)[last]; }));
  std::printf(", \"inverseDerivatives\": %.1f", nanosPerCall([&](int i) {
                pin::computeRNEADerivatives(model, data, q[i], v[i], a[i]);
                return data.dtau_dq(last, last);
              }));
  std::printf(", \"forwardDerivatives\": %.1f}\n", nanosPerCall([&](int i) {
                pin::computeABADerivatives(model, data, q[i], v[i], a[i]);
                return data.ddq_dq(last, last);
              }));
}
