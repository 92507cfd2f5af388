#include "core/labs/disk/transfer.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/base/text.h"

namespace clockhand {

std::string Transfer::text(const DiskModel& model) const {
  if (op == Op::sync) {
    return fmt::format("{}: {} ms, and the head stays", ofFlush ? "Flush" : "Sync",
                       grouped(cost()));
  }
  const char* verb = op == Op::read ? "Read" : frame == noSlot ? "Write" : "Write back";
  const Block tracks = model.tracksBetween(before.head, after.head);
  if (tracks == 0) return fmt::format("{} {}: {} ms, no seek", verb, after.head, grouped(cost()));
  return fmt::format("{} {}: {} + {} seek = {} ms", verb, after.head, grouped(model.accessTime),
                     grouped(tracks * model.trackTime), grouped(cost()));
}

std::string transfersText(std::span<const Transfer> transfers, const DiskModel& model,
                          std::size_t mostLines) {
  const std::size_t folded = transfers.size() > mostLines ? transfers.size() - mostLines + 1 : 0;
  std::vector<std::string> lines;
  if (folded > 0) {
    const Milliseconds time = transfers[folded].before.clock - transfers.front().before.clock;
    lines.push_back(counted(folded, "write-back") + ": " + grouped(time) + " ms");
  }
  for (const Transfer& transfer : transfers.subspan(folded)) lines.push_back(transfer.text(model));
  return fmt::format("{}", fmt::join(lines, "\n"));
}

bool usesDisk(const Event& event, const Replay& replay) {
  using Kind = Event::Kind;
  if (replay.before.frameCount == 0) return event.kind == Kind::miss;
  return event.kind == Kind::writeBack || (event.kind == Kind::load && !replay.step.isWrite());
}

std::vector<Transfer> transfersOf(const DiskLog& log, Position index, const Replay& replay,
                                  std::span<const Substep> substeps) {
  std::vector<Transfer> transfers;
  std::size_t done = log.countAt(index);
  const auto add = [&](int substep, PageId page, Frame frame) {
    const Op op = log.accesses()[done].op;
    transfers.push_back({substep, op, page, frame, log.after(done), log.after(done + 1),
                         replay.step.op() == Op::flush});
    ++done;
  };
  int number = 0;
  for (const Substep& substep : substeps) {
    ++number;
    for (const Event& event : substep.eventsIn(replay)) {
      if (usesDisk(event, replay)) add(number, event.page, event.slot);
    }
  }
  if (!replay.step.hasPage()) add(number, noPage, noSlot);
  return transfers;
}

}  // namespace clockhand
