#pragma once

#include <nlohmann/json.hpp>

#include "core/scenario/json_field.h"
#include "core/trace/read_plan.h"
#include "core/trace/trace.h"

namespace clockhand {

// The object "plan" of a scenario's file. Throws an Error.
ReadPlan readPlan(const JsonField& plan);
nlohmann::ordered_json planJson(const ReadPlan& plan);

// The value of "digest".
std::string digestText(const Trace& trace);

// The key "lines", which both a plan and the options may have. Throws an Error.
LineRange readLines(const JsonField& object);

}  // namespace clockhand
