#pragma once

#include <optional>
#include <vector>

#include "core/trace/detect/sample.h"
#include "core/trace/doubt.h"
#include "core/trace/read/read_job.h"

namespace clockhand {

// The one place where a plan is chosen. An offer is a candidate that is shown to the user as an
// Alternative. The choice ends in one of three ways:
//   sure      the best-supported candidate has no close rival that gives other steps
//   in doubt  it has one, which the doubt names
//   lost      it may only be offered, or it ties with its rival: a ReadError with the offers
// Every offer has parsed the sample without an error.
struct Choice {
  ReadPlan plan;
  std::optional<Doubt> doubt;
};

Choice choosePlan(const Sample& sample);

// Throws a ReadError for a plan that has failed, with the readings that get past that line.
// `nearEnd`: hardly anything follows it.
[[noreturn]] void failWithOffers(const Sample& sample, const ReadPlan& failed, const BadLine& bad,
                                 bool nearEnd);

// The steps that the options give on the sample; null if they cannot read it.
TracePtr stepsOnSample(const Sample& sample, const ReadOptions& options);

}  // namespace clockhand
