#pragma once

#include "core/trace/formats/read_job.h"

namespace clockhand {

enum class ListPages { any, bareNumbers };

// Reads the input as a list. Returns whether it held nothing but numbers without operations;
// with `bareNumbers`, anything else is an Error.
bool readListItems(ReadJob& job, ListPages allowed);

}  // namespace clockhand
