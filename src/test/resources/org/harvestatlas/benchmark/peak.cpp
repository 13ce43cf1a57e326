// Prints the most fused multiply-adds that one core does in a second, counting each lane.
#include <algorithm>
#include <chrono>
#include <cstdio>

#ifdef __AVX512F__
constexpr int LANES = 8;
#else
constexpr int LANES = 4;
#endif
typedef double Vector __attribute__((vector_size(8 * LANES)));

// Enough independent chains to hide each one's latency, and few enough to stay in registers.
constexpr int CHAINS = 12;
constexpr long ROUNDS = 50000000;

volatile double opaque = 0.5;

int main() {
  double best = 0;
  for (int trial = 0; trial < 9; trial++) {
    Vector factor = Vector{} + opaque;
    Vector chains[CHAINS];
    for (int k = 0; k < CHAINS; k++) chains[k] = factor + double(k);
    auto start = std::chrono::steady_clock::now();
    for (long round = 0; round < ROUNDS; round++) {
      for (Vector& chain : chains) chain = chain * factor + factor;
    }
    for (Vector& chain : chains) opaque = chain[LANES - 1] / 2;
    std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
    best = std::max(best, ROUNDS * CHAINS * LANES / seconds.count());
  }
  std::printf("%g\n", best);
}
