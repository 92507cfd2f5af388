#pragma once

#include <array>

#include <nlohmann/json.hpp>

#include "core/scenario/json_field.h"
#include "core/trace/read_plan.h"
#include "core/trace/trace.h"

namespace clockhand {

// The object "plan" of a scenario's file. Throws an Error.
ReadPlan readPlan(const JsonField& plan);
nlohmann::ordered_json planJson(const ReadPlan& plan);

// The keys that say how a file is read. Only what is not at its default is written.
ReadOptions readOptionKeys(const JsonField& object);
void addOptionKeys(nlohmann::ordered_json& object, const ReadOptions& options);
inline constexpr std::array optionKeys{"format", "page-size", "column",        "fields",
                                       "lines",  "encoding",  "max-references"};

// The value of "digest".
std::string digestText(const Trace& trace);

// The key "lines", which both a plan and the options may have. Throws an Error.
LineRange readLines(const JsonField& object);

}  // namespace clockhand
