// Prints the seconds that one plain year of a model takes: a step, or a unit of time by Boost.Odeint.
// model.inc defines STATES, PARAMETERS, ANNUAL and rates(). Each line of the input is a point.
#include <array>
#include <boost/numeric/odeint.hpp>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <random>

#include "model.inc"

namespace odeint = boost::numeric::odeint;
using State = std::array<double, STATES>;
constexpr int STARTS = 8, YEARS = 500;

int main() {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> size(0.1, 1);
  double runs = 0, total = 0;
  const auto start = std::chrono::steady_clock::now();
  for (std::array<double, PARAMETERS> p; std::scanf("%lf", &p[0]) == 1;) {
    for (int k = 1; k < PARAMETERS; k++) {
      if (std::scanf("%lf", &p[k]) != 1) return 1;
    }
    auto field = [&p](const State& x, State& rate, double t) {
      rates(x.data(), p.data(), t - std::floor(t), rate.data());
    };
    for (int k = 0; k < STARTS; k++, runs++) {
      State x, next;
      for (double& value : x) value = size(random);
      for (int year = 0; ANNUAL && year < YEARS; year++, x = next) field(x, next, 0);
      if (!ANNUAL) {
        auto stepper = odeint::make_controlled<odeint::runge_kutta_dopri5<State>>(1e-12, 1e-7);
        odeint::integrate_adaptive(stepper, field, x, 0.0, double(YEARS), 0.01);
      }
      for (double value : x) total += value;
    }
  }
  const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  std::printf("%.6g\n", seconds / (runs * YEARS));
  return std::isfinite(total) ? 0 : 1;
}
