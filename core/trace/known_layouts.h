#pragma once

#include <map>
#include <optional>
#include <string>

#include "core/trace/read_trace.h"

namespace clockhand {

// The options that a user has chosen, by the input's shape: a signature of its columns, which
// similar files share.
using KnownLayouts = std::map<std::string, ReadOptions>;

struct LayoutMatch {
  // The same for the files of one course: what each column holds, and its heading. Empty if the
  // input is not in rows, or cannot be opened.
  std::string shape;
  // The known layout for that shape, if it can read this input's first lines.
  std::optional<Alternative> earlier;
};

// Reads the head of the source, which must not be a pipe.
LayoutMatch matchLayout(const Source& source, const KnownLayouts& known, Progress& progress);

}  // namespace clockhand
