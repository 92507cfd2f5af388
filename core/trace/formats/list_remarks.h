#pragma once

#include <string>

#include "core/trace/formats/read_job.h"

// What stands in a list without being meant as a page: a remark, or another book's notation.
namespace clockhand {

// For an item that cannot be read, the sentence that says what to write instead; else "".
std::string hintOnStray(const ReadJob& job, const Token& stray);

// For the 10 of "7 0 1 2 [10]".
void noteNumberInRemark(ReadJob& job);

}  // namespace clockhand
