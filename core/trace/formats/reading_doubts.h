#pragma once

#include "core/trace/formats/read_job.h"

// Doubts that more than one format can raise, once the input has been read.
namespace clockhand {

// For a job whose reading has its trace: all addresses in one page, pages that look like
// addresses, and options that had no effect.
void doubtPageSizeAndColumn(ReadJob& job);

// For what was read item by item, but stands in columns that differ.
void doubtColumns(ReadJob& job);

// For 25A5H.
void noteHexSuffix(ReadJob& job);

}  // namespace clockhand
