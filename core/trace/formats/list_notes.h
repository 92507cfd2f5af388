#pragma once

#include "core/trace/formats/read_job.h"

// Notes on input that was read as the rules say, but may have been meant otherwise.
namespace clockhand {

// Names the other formats that a list of bare numbers could be, and their flags.
void noteOtherReadings(ReadJob& job);

// For "Q R S R", where R may be a page like the other letters.
void noteLettersInPairs(ReadJob& job);

// For rows such as "1,R,7", whose R was read as a page.
void noteOperationColumn(ReadJob& job);

// For "0172327103" and "ABCAB".
void noteLoneRun(ReadJob& job);

// For two names that differ only in letter case.
void noteLetterCase(ReadJob& job);

}  // namespace clockhand
