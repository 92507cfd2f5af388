#include "core/engine/simulator.h"

#include <fmt/core.h>

#include "core/base/error.h"

namespace clockhand {
namespace {

std::unique_ptr<Simulator> start(const Setup& setup) {
  if (const auto reason = setup.spec.misfit(setup.frames)) throw UsageError(*reason);
  std::unique_ptr<Simulator> simulator = setup.spec.info().make(setup);
  if (setup.trace) simulator->run(setup.trace->preload());
  simulator->beginCounting();
  return simulator;
}

}  // namespace

Simulator::Simulator(const Setup& setup, Slot slots)
    : contents_(setup, slots), slots_(setup.pageCount, noSlot) {}

void Simulator::restoreContents(const Contents& contents) {
  for (const PageId page : contents_.pages) {
    if (page != noPage) slots_[page] = noSlot;
  }
  contents_ = contents;
  for (Slot slot = 0; slot < contents_.pages.size(); ++slot) {
    if (contents_.pages[slot] != noPage) slots_[contents_.pages[slot]] = slot;
  }
}

Picture Simulator::pictureOfContents() const {
  Picture picture{.frameCount = contents_.frameCount, .room = contents_.room};
  picture.entries.reserve(contents_.pages.size());
  for (const PageId page : contents_.pages) picture.entries.push_back({.page = page});
  for (Frame frame = 0; frame < contents_.used; ++frame) {
    picture.entries[frame].dirty = contents_.dirty.test(frame);
  }
  return picture;
}

std::unique_ptr<Simulator> makeSimulator(const PolicySpec& spec, std::uint32_t frames,
                                         PageId pageCount) {
  if (spec.info().needsFuture) {
    throw UsageError(fmt::format(
        "{} must know the future references, so it cannot run a live cache.", spec.info().name));
  }
  return start({spec, frames, pageCount});
}

std::unique_ptr<Simulator> makeSimulator(const PolicySpec& spec, std::uint32_t frames,
                                         const Trace& trace) {
  return start({spec, frames, trace.pageCount(), &trace});
}

}  // namespace clockhand
