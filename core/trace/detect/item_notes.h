#pragma once

#include <string>

#include "core/trace/detect/head.h"

namespace clockhand {

// Each gives the sentences on items that may have been meant otherwise, or "".

std::string noteOnThousands(const Head& head);       // 1,024
std::string noteOnGroupedDigits(const Head& head);   // 12342 15621
std::string noteOnLoneRun(const Head& head);         // 7012, abcab
std::string noteOnDashedPairs(const Head& head);     // 1-100 100-1
std::string noteOnWriteMarks(const Head& head);      // *A, A', Ar Bw
std::string noteOnRemark(const Head& head);          // 7 0 1 2 [10]
std::string noteOnOddNames(const Head& head);        // a1 a2 b a4; 1 2 R 3
std::string noteOnLettersInPairs(const Head& head);  // Q R S R
std::string noteOnNumbersInText(const Head& head);  // A reference string, pasted with its exercise.

}  // namespace clockhand
