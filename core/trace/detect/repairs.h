#pragma once

#include <optional>
#include <string>

#include "core/trace/detect/proposers.h"
#include "core/trace/read/read_job.h"

namespace clockhand {

// What may get a plan past the line at which it failed.

// The plan with a meaning for an unknown operation, or with another base. They are not yet tried.
Candidates repairsOf(const Sample& sample, const ReadPlan& failed, const BadLine& bad);

// The lines before it, unless it is a broken reference and not the start of what follows them.
std::optional<Candidate> stopBefore(const Sample& sample, const BadLine& bad);

// For an item of a list that is a remark or another book's notation: a space, and what to write
// instead. Else "".
std::string hintOnItem(const Head& head, const BadLine& bad);

// The brackets around one of the head's tokens, if they hold a few words with at most two numbers,
// and the list is outside them; else "".
std::string_view remarkAround(const Head& head, const Token& token);

}  // namespace clockhand
