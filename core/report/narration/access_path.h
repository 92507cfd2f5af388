#pragma once

#include <list>
#include <vector>

#include "core/report/narration/narrator.h"

namespace clockhand {

// An access path is one reference's whole way through the hierarchy, as substeps in the order in
// which a teacher tells them: split the address, look in the TLB and in each level, form the
// physical address, add up the time.
struct AccessPath {
  std::vector<Substep> substeps;
  // A visit is a request to the TLB or to the next level. Substep::visit indexes these.
  std::vector<const Replay*> visits;
  // Owns the two visits that a TLB request is split into. Other visits point into Replay::sent.
  std::list<Replay> parts;
};

// `own` are the substeps of the cache itself. With neither addresses nor a hierarchy, none is
// added.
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
