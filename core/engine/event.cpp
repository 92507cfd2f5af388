#include "core/engine/event.h"

#include "core/base/lists.h"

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
  return findBy(events, kind, &Event::kind);
}

std::vector<PageId> pagesOf(std::span<const Event> events, Event::Kind kind) {
  std::vector<PageId> pages;
  for (const Event& event : events) {
    if (event.kind == kind) pages.push_back(event.page);
  }
  return pages;
}

}  // namespace clockhand
