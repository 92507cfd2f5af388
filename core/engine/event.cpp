#include "core/engine/event.h"

#include <algorithm>

namespace clockhand {

std::vector<Action> actionsOf(std::span<const Event> events) {
  std::vector<Action> actions;
  std::size_t start = 0;
  for (std::size_t end = 1; end <= events.size(); ++end) {
    if (end == events.size() || events[end].startsAction) {
      actions.push_back(events.subspan(start, end - start));
      start = end;
    }
  }
  return actions;
}

const Event* findEvent(std::span<const Event> events, Event::Kind kind) {
  const auto found = std::ranges::find(events, kind, &Event::kind);
  return found == events.end() ? nullptr : &*found;
}

std::vector<PageId> pagesOf(std::span<const Event> events, Event::Kind kind) {
  std::vector<PageId> pages;
  for (const Event& event : events) {
    if (event.kind == kind) pages.push_back(event.page);
  }
  return pages;
}

}  // namespace clockhand
