#pragma once

#include <vector>

#include "core/trace/detect/sample.h"
#include "core/trace/doubt.h"
#include "core/trace/read/read_job.h"

namespace clockhand {

// Checks a job that has read its input for what the sample cannot show, and for input that is valid
// but was perhaps meant otherwise. Adds notes to the job, and returns the doubts. A list whose
// first numbers give the count of the rest becomes a file of the OS lab.
std::vector<Doubt> checkReading(const Sample& sample, ReadJob& job);

}  // namespace clockhand
