#pragma once

#include "core/trace/formats/read_job.h"

// For each format: whether the input's head is positive evidence for it, and its reader.
namespace clockhand {

void readList(ReadJob& job);

// A lab file is a list whose first numbers turn out to count the rest, so this reads either.
void readListOrLab(ReadJob& job);
void readLab(ReadJob& job);

bool looksLikeWords(const ReadJob& job);
void readWords(ReadJob& job);

}  // namespace clockhand
