#pragma once

#include <span>
#include <vector>

#include "core/trace/detect/sample.h"
#include "core/trace/doubt.h"
#include "core/trace/read/read_job.h"

namespace clockhand {

// The first numbers of a list, if they will probably turn out to be a lab's header. A job that
// leaves them out needs no second pass to drop them.
std::span<const Token> presumedLabHeader(const Sample& sample, const ReadPlan& plan);

// Checks a job that has read its input for what the sample cannot show, and for input that is valid
// but was perhaps meant otherwise. Adds notes to the job, and returns the doubts. A list whose
// first numbers give the count of the rest becomes a file of the OS lab.
std::vector<Doubt> checkReading(const Sample& sample, ReadJob& job);

}  // namespace clockhand
