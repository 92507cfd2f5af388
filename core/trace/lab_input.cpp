#include "core/trace/lab_input.h"

#include <fmt/format.h>

#include "core/trace/detect/lab_header.h"
#include "core/trace/read/read_job.h"

namespace clockhand {

Reading readLabInput(const Source& source, bool algorithmGiven, const ReadOptions& given,
                     Progress& progress) {
  const ReadOptions options{.format = "lab",
                            .maxReferences = given.maxReferences,
                            .lines = given.lines,
                            .encoding = given.encoding};
  const std::unique_ptr<Input> input = openSource(source, options, progress);
  if (algorithmGiven || !input->isText()) return readSteps(*input, options);
  input->keepLines(options.lines);
  const Head head(*input, false);
  const LabFit fit = likeliestLabFit(head);
  const bool mayBeCount = fit.found ? fit.isExact() : fit.announced >= head.tokens.size();
  if (fit.header.size() == shortLabHeader && mayBeCount) {
    input->fail(
        fmt::format("The input seems to be only N ({}) and the pages, without a size and an "
                    "algorithm. Give --algorithm, 0 to 4.",
                    fit.header.front().written()));
  }
  ReadJob job(*input, {"lab", LabPlan{fullLabHeader, head.titleBytes}}, options);
  job.read();
  return job.finish();
}

}  // namespace clockhand
