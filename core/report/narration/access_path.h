#pragma once

#include <list>
#include <vector>

#include "core/report/narration/narrator.h"

namespace clockhand {

// The whole way of one reference: its address is split, it visits the TLB and the levels, and it
// ends with the physical address and the time.
struct AccessPath {
  std::vector<Substep> substeps;
  // Each is one visit to the TLB or to the next level, which a Substep of the part `visit` points
  // to.
  std::vector<const Replay*> visits;
  std::list<Replay>
      parts;  // Of a request that is told as two visits. The others are the step's own.
};

// `own` are the substeps of the cache itself. Without addresses and a hierarchy, they are all.
AccessPath accessPathOf(const Replay& replay, std::vector<Substep> own);

// Of a reference that hits or loads: the frame that holds its page.
Frame frameAfter(const Replay& replay);

// The lines that an access path adds to a policy's rule.
enum AccessPathLine : Line {
  splitLine = noLine - 8,
  tlbLookUpLine,
  writeBackLine,
  readLine,
  writeOnLine,
  tlbUpdateLine,
  physicalLine,
  timeLine
};

struct ShownLine {
  Line line = 0;
  std::string text;
};

// The policy's rule, with those lines before and after it.
std::vector<ShownLine> shownRule(const Timeline& timeline);

}  // namespace clockhand
