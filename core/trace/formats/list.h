#pragma once

#include "core/trace/formats/read_job.h"

namespace clockhand {

enum class ListPages { any, bareNumbers, addresses };

// Reads the input as a list. Returns whether it held nothing but numbers without operations;
// with `bareNumbers`, anything else is an Error.
bool readListItems(ReadJob& job, ListPages allowed);

// Hexadecimal addresses, any number to a line. On one line each has its operation, or none has.
void readListOfAddresses(ReadJob& job);
// For addresses that only their digits show to be such.
void noteBareAddresses(ReadJob& job);

}  // namespace clockhand
