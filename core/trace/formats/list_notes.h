#pragma once

#include "core/trace/formats/read_job.h"

// Notes on input that was read as the rules say, but may have been meant otherwise.
namespace clockhand {

// For a list of bare numbers: the other formats that it could be.
void doubtOtherFormats(ReadJob& job);

// For any detected list: lines that may be settings, or a mark for the end. Several cases in one
// input are a ReadError.
void doubtSettings(ReadJob& job);

// For "Q R S R", where R may be a page like the other letters.
void noteLettersInPairs(ReadJob& job);

// For "1-100 100-1".
void noteDashedPairs(ReadJob& job);

// For "7012" and "abcab".
void noteLoneRun(ReadJob& job);

// For two names that differ only in letter case.
void noteLetterCase(ReadJob& job);

// For marks that other books use for a write, and that are no notation here: *A, A', Ar Bw.
void noteOtherWriteMarks(ReadJob& job);

}  // namespace clockhand
