#pragma once

#include "core/trace/formats/read_job.h"
#include "core/trace/rows/row_layout.h"

namespace clockhand {

// The layout of the job's input if its fields are these: with its delimiter, base and first row.
RowLayout layoutFor(const ReadJob& job, Fields fields);

// The one reader of every format that has a reference in each row.
void readRows(ReadJob& job, RowLayout layout);

}  // namespace clockhand
