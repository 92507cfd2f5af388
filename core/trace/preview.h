#pragma once

#include <string>
#include <vector>

#include "core/trace/read_trace.h"

namespace clockhand {

// The start of an input as its author sees it, whether or not it can be read as a trace.
struct InputPreview {
  std::vector<std::string> lines;    // Long ones are cut. None for binary data.
  std::vector<std::string> columns;  // If it can be taken for a table: values for --column.
};

// Reads only the head. Throws an Error if the source cannot be opened.
InputPreview previewInput(const Source& source, Progress& progress);

}  // namespace clockhand
