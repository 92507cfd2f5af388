#pragma once

#include <optional>

#include "core/trace/detect/sample.h"
#include "core/trace/read_plan.h"

namespace clockhand {

// The plan that the options ask for, with what they leave open taken from the sample: the title,
// the delimiter, the base. Without a format or fields it is a list. The sample must have their
// lines. Throws an Error if a table has no such column.
ReadPlan completePlan(const Sample& sample, const ReadOptions& options);

// The roles of `csv` with its pages in this column.
Fields tableFields(const Sample& sample, std::size_t pageColumn);
// The roles of the format `address`. Nothing if the addresses are a list, with any number on a
// line.
std::optional<Fields> addressFields(const Sample& sample);

}  // namespace clockhand
