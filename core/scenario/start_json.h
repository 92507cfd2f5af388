#pragma once

#include <nlohmann/json_fwd.hpp>

#include "core/scenario/json_field.h"
#include "core/trace/start_table.h"

namespace clockhand {

// The list "start" of a scenario file: an object for each frame. Throws an Error.
StartTable readStartRows(const JsonField& start);
nlohmann::ordered_json startRowsJson(const StartTable& table);

}  // namespace clockhand
