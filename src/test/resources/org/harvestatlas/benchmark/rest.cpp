// Runs a model to rest from eight starts at each point, by Boost.Odeint. model.inc defines STATES,
// PARAMETERS and rates(). Each line of the input has a point's parameters and a typical size.
// Prints the seconds, then each end.
#include <array>
#include <boost/numeric/odeint.hpp>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <random>
#include <vector>

#include "model.inc"

namespace odeint = boost::numeric::odeint;
using State = std::array<double, STATES>;
using Point = std::array<double, PARAMETERS + 1>;

bool at_rest(const State& x, const State& rate, double size) {
  for (int i = 0; i < STATES; i++) {
    const bool gone = x[i] < 1e-7 * size && rate[i] <= 0;
    if (!gone && std::abs(rate[i]) > 1e-7 * x[i]) return false;
  }
  return true;
}

State rest(const Point& point, State x) {
  auto field = [&point](const State& s, State& rate, double) { rates(s.data(), point.data(), 0, rate.data()); };
  auto stepper = odeint::make_controlled<odeint::runge_kutta_dopri5<State>>(1e-16 * point.back(), 1e-8);
  State rate;
  field(x, rate, 0);
  double time = 0, step = 0.1;
  for (int tries = 0; tries < 1000000 && !at_rest(x, rate, point.back()); tries++) {
    stepper.try_step(field, x, rate, time, step);
  }
  return x;
}

int main() {
  std::vector<Point> points;
  for (Point point; std::scanf("%lf", &point[0]) == 1; points.push_back(point)) {
    for (int p = 1; p <= PARAMETERS; p++) {
      if (std::scanf("%lf", &point[p]) != 1) return 1;
    }
  }
  std::mt19937 random(1);
  std::uniform_real_distribution<double> share(0.1, 1);
  std::vector<State> ends;
  const auto start = std::chrono::steady_clock::now();
  for (const Point& point : points) {
    for (int k = 0; k < 8; k++) {
      State x;
      for (double& value : x) value = share(random) * point.back();
      ends.push_back(rest(point, x));
    }
  }
  std::printf("%.9f\n", std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  for (const State& end : ends) {
    for (double value : end) std::printf("%.17g ", value);
    std::printf("\n");
  }
}
