#pragma once

#include <vector>

#include "core/trace/detect/sample.h"
#include "core/trace/doubt.h"
#include "core/trace/read/read_job.h"

namespace clockhand {

// Looks at a job that has read its input, for what only the whole trace shows, and for what was
// read as the rules say but may have been meant otherwise. Adds notes to the job, and returns the
// doubts. A list whose first numbers count the rest becomes a lab's file.
std::vector<Doubt> checkReading(const Sample& sample, ReadJob& job);

}  // namespace clockhand
