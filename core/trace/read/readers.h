#pragma once

#include <cstdint>
#include <span>

#include "core/trace/read/read_job.h"

namespace clockhand {

// The reader of each kind of plan.
void readLayout(ReadJob& job, const ListPlan& list);
void readLayout(ReadJob& job, const RowsPlan& rows);
void readLayout(ReadJob& job, const WordsPlan& words);
void readLayout(ReadJob& job, const LabPlan& lab);
void readLayout(ReadJob& job, const BinaryPlan& binary);
void readLayout(ReadJob& job, const ProgramPlan& plan);

// The rest of the tokens, which must be plain numbers.
void readBareNumbers(ReadJob& job, Tokenizer& tokens);
// Makes a lab's trace of a list of numbers that began with this header.
void dropLabHeader(ReadJob& job, std::span<const Token> header);
// The job's presumed header was none, so its numbers become the first pages.
void restorePresumedHeader(ReadJob& job);

// The number in each whole record of `bytes`.
std::vector<std::uint64_t> numbersIn(std::string_view bytes, const BinaryPlan& binary);

}  // namespace clockhand
