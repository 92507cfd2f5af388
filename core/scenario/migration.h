#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "core/scenario/scenario.h"
#include "core/trace/start_table.h"

namespace clockhand {

// All that is known about scenarios of versions 1 and 2. Each function takes what such a file
// holds, and gives what means the same today.

// Steps as text. Version 1 has no short forms, so there B* and 1..5 are the names of pages; in
// version 2, c⁷ and 0b11 still are. A lone run such as ABCAB is left to the caller.
std::string migratedSteps(std::string_view text, std::uint64_t version);

// Those versions laid out a ring in the order of the rows. Today that needs numbered frames.
StartTable migratedStart(StartTable table, Frame firstFrame);

// The reading that the file had. These versions kept to the literal reading wherever they were in
// doubt; of the readings that they knew, it is the first that gives `length` steps. It has no plan
// if only migrated text gives it. If none fits, it is today's reading. Throws an Error.
Reading migratedReading(const Source& file, ReadOptions options,
                        std::optional<std::uint64_t> length, std::uint64_t version,
                        Progress& progress);

}  // namespace clockhand
