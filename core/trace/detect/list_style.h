#pragma once

#include <cstdint>
#include <string_view>

#include "core/trace/detect/head.h"
#include "core/trace/read_plan.h"

namespace clockhand {

// How a list is written.
ListPlan listPlanOf(const Head& head, const ReadOptions& options);

enum class NameShape : std::uint8_t { letter, numbered, other };  // A, a1, ant
NameShape nameShapeOf(std::string_view name);
// The shape that at least half of the pages' names have.
NameShape usualNameShape(const Head& head);

}  // namespace clockhand
