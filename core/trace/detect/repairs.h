#pragma once

#include <optional>
#include <string>

#include "core/trace/detect/proposers.h"
#include "core/trace/read/read_job.h"

namespace clockhand {

// A repair is a changed plan that may get past the line at which the plan failed.

// The plan with a meaning for an unknown operation, or with another base. They are not yet tried.
Candidates repairsOf(const Sample& sample, const ReadPlan& failed, const BadLine& bad);

// A candidate that reads only the lines before `bad`. Nothing if `bad` looks like a mistyped
// reference, and not like the start of trailing text.
std::optional<Candidate> stopBefore(const Sample& sample, const BadLine& bad);

// For an item of a list that is a remark or another book's notation: a space, and what to write
// instead. Else "".
std::string hintOnItem(const Head& head, const BadLine& bad);

// The brackets around one of the head's tokens, if they hold a few words with at most two numbers,
// and the list is outside them; else "".
std::string_view remarkAround(const Head& head, const Token& token);

}  // namespace clockhand
