#include "core/trace/generate/zipf.h"

#include <cmath>
#include <numbers>

namespace clockhand {
namespace {

// The last digit of std::pow differs between C libraries. logarithm() and exponential() use only
// the operations that IEEE 754 defines exactly.
double logarithm(double number) {
  int exponent = 0;
  const double mantissa = std::frexp(number, &exponent);
  const double ratio = (mantissa - 1) / (mantissa + 1);
  double series = 0;
  for (int odd = 31; odd > 0; odd -= 2) series = series * ratio * ratio + 1.0 / odd;
  return 2 * ratio * series + exponent * std::numbers::ln2;
}

double exponential(double power) {
  const double doublings = std::floor(power / std::numbers::ln2);
  const double rest = power - doublings * std::numbers::ln2;
  double series = 1;
  for (int term = 16; term > 0; --term) series = 1 + series * rest / term;
  return std::ldexp(series, static_cast<int>(doublings));
}

// Scaled so that their mean is 1.
std::vector<double> weightsOf(std::uint32_t ranks, double skew) {
  std::vector<double> weights(ranks);
  double sum = 0;
  for (std::uint32_t rank = ranks; rank-- > 0;) {
    weights[rank] = exponential(-skew * logarithm(rank + 1.0));
    sum += weights[rank];
  }
  for (double& weight : weights) weight *= ranks / sum;
  return weights;
}

}  // namespace

Zipf::Zipf(std::uint32_t ranks, double skew) : columns_(ranks) {
  std::vector<double> weights = weightsOf(ranks, skew);
  std::vector<std::uint32_t> light;
  std::vector<std::uint32_t> heavy;
  for (std::uint32_t rank = 0; rank < ranks; ++rank) {
    columns_[rank] = {0, rank};
    (weights[rank] < 1 ? light : heavy).push_back(rank);
  }
  // Each light column is topped up from a heavy one, which may become light in its turn.
  while (!light.empty() && !heavy.empty()) {
    const std::uint32_t taker = light.back();
    const std::uint32_t giver = heavy.back();
    light.pop_back();
    columns_[taker] = {static_cast<std::uint32_t>(weights[taker] * 0x1p32), giver};
    weights[giver] -= 1 - weights[taker];
    if (weights[giver] < 1) {
      heavy.pop_back();
      light.push_back(giver);
    }
  }
}

}  // namespace clockhand
