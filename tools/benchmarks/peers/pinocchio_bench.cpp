// Pinocchio as a peer of the benchmarks: see Peer.java for what it prints and answers.
// Usage: pinocchio_bench robot.urdf fixed|planar|floating state.txt [point|flat LEFT_FOOT RIGHT_FOOT]
// The templates are compiled here, with this machine's flags, not taken from the shared library.
#include <pinocchio/algorithm/aba-derivatives.hpp>
#include <pinocchio/algorithm/aba.hpp>
#include <pinocchio/algorithm/compute-all-terms.hpp>
#include <pinocchio/algorithm/constrained-dynamics.hpp>
#include <pinocchio/algorithm/crba.hpp>
#include <pinocchio/algorithm/frames.hpp>
#include <pinocchio/algorithm/joint-configuration.hpp>
#include <pinocchio/algorithm/rnea-derivatives.hpp>
#include <pinocchio/algorithm/rnea.hpp>
#include <pinocchio/parsers/urdf.hpp>

#include <algorithm>
#include <ctime>
#include <fstream>
#include <functional>
#include <iostream>
#include <map>
#include <string>
#include <vector>

namespace pin = pinocchio;
using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr int kStates = 256;
static volatile double sink;

static double threadNanos() {
  timespec time;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return time.tv_sec * 1e9 + time.tv_nsec;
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

// The two feet, as frames and as contacts.
struct Feet {
  std::vector<pin::FrameIndex> frames;
  std::vector<pin::Data::Matrix6x> jacobians;
  PINOCCHIO_STD_VECTOR_WITH_EIGEN_ALLOCATOR(pin::RigidConstraintModel) models;
  PINOCCHIO_STD_VECTOR_WITH_EIGEN_ALLOCATOR(pin::RigidConstraintData) data;

  void add(const pin::Model& model, const std::string& link, bool flat) {
    frames.push_back(model.getBodyId(link));
    jacobians.push_back(pin::Data::Matrix6x::Zero(6, model.nv));
    const pin::Frame& frame = model.frames[frames.back()];
    models.emplace_back(flat ? pin::CONTACT_6D : pin::CONTACT_3D, model, frame.parentJoint, frame.placement, pin::LOCAL);
    data.emplace_back(models.back());
  }
};

static void wholeBody(const pin::Model& model, pin::Data& data, Feet& feet, const VectorXd& q, const VectorXd& v) {
  pin::computeAllTerms(model, data, q, v);
  for (size_t i = 0; i < feet.frames.size(); ++i) {
    pin::getFrameJacobian(model, data, feet.frames[i], pin::LOCAL_WORLD_ALIGNED, feet.jacobians[i]);
  }
}

// One function's values as a JSON member: each matrix by rows, in Gaitsmith's order.
static void print(const char* name, const std::vector<MatrixXd>& parts) {
  static const char* opening = "{";
  std::cout << opening << '"' << name << "\": ";
  opening = ", ";
  const char* separator = "[";
  for (const MatrixXd& part : parts) {
    for (const double value : part.reshaped<Eigen::RowMajor>()) std::cout << separator << value, separator = ",";
  }
  std::cout << "]";
}

static void printValues(const pin::Model& model, pin::Data& data, Feet& feet, const char* stateFile, bool floating) {
  VectorXd x = VectorXd::Zero(model.nv), v = x, a = x, tau = x, standing = x;
  std::vector<int> order;
  std::ifstream state(stateFile);
  std::string name;
  for (double f[5]; state >> f[0] >> f[1] >> f[2] >> f[3] >> f[4] >> std::ws && std::getline(state, name);) {
    const int i = velocityIndex(model, name);
    order.push_back(i);
    x[i] = f[0], v[i] = f[1], a[i] = f[2], tau[i] = f[3], standing[i] = f[4];
  }
  const VectorXd q = pin::integrate(model, pin::neutral(model), x);
  const std::vector<int> joints(order.begin() + (floating ? 6 : 0), order.end());
  const auto mass = [&] { return MatrixXd(MatrixXd(data.M.selfadjointView<Eigen::Upper>())(order, order)); };
  std::cout.precision(17);
  pin::crba(model, data, q, pin::Convention::LOCAL);
  print("massMatrix", {mass()});
  print("inverseDynamics", {pin::rnea(model, data, q, v, a)(order)});
  print("forwardDynamics", {pin::aba(model, data, q, v, tau, pin::Convention::LOCAL)(order)});
  pin::computeRNEADerivatives(model, data, q, v, a);
  print("inverseDerivatives", {data.dtau_dq(order, joints), data.dtau_dv(order, joints)});
  pin::computeABADerivatives(model, data, q, v, tau);
  print("forwardDerivatives", {data.ddq_dq(order, joints), data.ddq_dv(order, joints)});
  if (!feet.frames.empty()) {
    // Gaitsmith's whole-body terms have the base's angular velocity as x, y, z.
    std::swap(order[3], order[5]);
    wholeBody(model, data, feet, q, v);
    print("wholeBody", {mass(), data.nle(order), feet.jacobians[0](Eigen::all, order),
                        feet.jacobians[1](Eigen::all, order), data.Jcom(Eigen::all, order), data.Ag(Eigen::all, order)});
    tau.head<6>().setZero();
    print("contactDynamics", {pin::constraintDynamics(model, data, q, standing, tau, feet.models, feet.data)(order)});
  }
  std::cout << "}" << std::endl;
}

int main(int argc, char** argv) {
  if (argc != 4 && argc != 7) return 2;
  const std::string base = argv[2];
  pin::Model model;
  if (base == "floating") pin::urdf::buildModel(argv[1], pin::JointModelFreeFlyer(), model);
  else pin::urdf::buildModel(argv[1], model);
  if (base == "planar") model = onPlanarBase(model);
  pin::Data data(model);
  Feet feet;
  for (int i = 5; i < argc; ++i) feet.add(model, argv[i], std::string(argv[4]) == "flat");
  pin::initConstraintDynamics(model, data, feet.models);
  printValues(model, data, feet, argv[3], base == "floating");

  std::vector<VectorXd> q, v, a;
  for (int i = 0; i < kStates; ++i) {
    q.push_back(pin::integrate(model, pin::neutral(model), VectorXd(VectorXd::Random(model.nv))));
    v.push_back(VectorXd::Random(model.nv));
    a.push_back(VectorXd::Random(model.nv));
  }
  // Where Pinocchio has two conventions for an algorithm, the faster one counts.
  std::multimap<std::string, std::function<double(int)>> calls;
  for (const pin::Convention c : {pin::Convention::LOCAL, pin::Convention::WORLD}) {
    calls.emplace("massMatrix", [&, c](int i) { return pin::crba(model, data, q[i], c)(0, 0); });
    calls.emplace("forwardDynamics", [&, c](int i) { return pin::aba(model, data, q[i], v[i], a[i], c)[0]; });
  }
  calls.emplace("inverseDynamics", [&](int i) { return pin::rnea(model, data, q[i], v[i], a[i])[0]; });
  calls.emplace("inverseDerivatives", [&](int i) {
    pin::computeRNEADerivatives(model, data, q[i], v[i], a[i]);
    return data.dtau_dq(0, 0);
  });
  calls.emplace("forwardDerivatives", [&](int i) {
    pin::computeABADerivatives(model, data, q[i], v[i], a[i]);
    return data.ddq_dq(0, 0);
  });
  calls.emplace("wholeBody", [&](int i) {
    wholeBody(model, data, feet, q[i], v[i]);
    return data.nle[0];
  });
  calls.emplace("contactDynamics", [&](int i) {
    return pin::constraintDynamics(model, data, q[i], v[i], a[i], feet.models, feet.data)[0];
  });

  std::string name;
  for (long count; std::cin >> name >> count;) {
    double least = INFINITY;
    for (auto [call, end] = calls.equal_range(name); call != end; ++call) {
      double sum = 0;
      const double start = threadNanos();
      for (long i = 0; i < count; ++i) sum += call->second(i % kStates);
      least = std::min(least, threadNanos() - start);
      sink = sum;
    }
    std::cout << least / count << std::endl;
  }
}
