#pragma once

#include <string>
#include <vector>

#include "core/trace/detect/sample.h"

namespace clockhand {

// A candidate is one possible way to read the input, with the evidence for it.
struct Candidate {
  ReadOptions options;      // completePlan() makes the plan of them.
  double support = 0;       // Its odds; see thresholds.h.
  std::string label;        // A command, short enough for a button: "Read as process and page".
  std::string reason;       // Whole sentences on the evidence. Empty where it is plain to see.
  bool canBeChosen = true;  // If false, it is never used unless the user picks it.
};

using Candidates = std::vector<Candidate>;

// A proposer is a function that looks at the sample for one family of formats, and adds candidates
// to `all`. It does not try them out. Only proposeLines() looks at the candidates already there.

// Roles for the columns. The best has the support `ofRows`.
void proposeRows(const Sample& sample, double ofRows, Candidates& all);
// Only some of the lines, where the others are settings or further cases.
void proposeLines(const Sample& sample, Candidates& all);
void proposeBinary(const Sample& sample, Candidates& all);

// The odds that the lines are rows of fields, and not a list that is wrapped.
double oddsOfRows(const Sample& sample);

// Puts the best first.
void sortCandidates(const Sample& sample, Candidates& all);
// The formats that have a name, the literal list and the rows, the best first.
Candidates candidatesForAllLines(const Sample& sample);

// The lines of the rows, without the settings around them and without a last -1.
LineRange linesOfRows(const Sample& sample);
// "lines 2 to 15"
std::string inLines(LineRange lines);

}  // namespace clockhand
