#pragma once

#include <nlohmann/json_fwd.hpp>

#include "core/scenario/json_field.h"
#include "core/scenario/scenario.h"

// The entries of the lists "panes" and "practice" in a scenario file. The readers throw an Error.
namespace clockhand {

Pane readPane(const JsonField& pane);
nlohmann::ordered_json paneJson(const Pane& pane);

PracticeRound readRound(const JsonField& round);
nlohmann::ordered_json roundJson(const PracticeRound& round);

}  // namespace clockhand
