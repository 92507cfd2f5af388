#include "core/engine/traffic.h"

#include <algorithm>

#include "core/base/error.h"

namespace clockhand {

Traffic::Traffic(const Trace& trace, const PolicySpec& spec, const RunLog& preload,
                 bool keepsOrigins)
    : trace_(trace),
      isForTlb_(spec.hierarchy().tlb),
      writes_(spec.writeRules()),
      firstStep_(static_cast<Position>(trace.preload().size())) {
  makeRoom(spec.hierarchy().tlbPages.size() + trace.length());
  for (const std::string& page : spec.hierarchy().tlbPages) {
    if (const auto id = trace.names().find(page)) send(Reference(Op::read, *id));
  }
  // A starting table is not run, so the other caches start without its pages.
  add(trace.preload().first(preload.outcomes.size()), preload.outcomes, preload.departures);
  preloadLength_ = length_;
  now_ = firstStep_;
  keepsOrigins_ = keepsOrigins;
}

void Traffic::makeRoom(std::size_t more) {
  const std::uint64_t needed = std::uint64_t{length_} + more;
  if (needed >= never)
    throw Error("There are too many requests between two levels. Use a shorter trace.");
  if (needed <= capacity_) return;
  capacity_ = std::max(needed, capacity_ * 3 / 2);
  entries_.resize(capacity_);
}

void Traffic::add(std::span<const Reference> steps, std::span<const Outcome> outcomes,
                  std::span<const Departure> departures) {
  makeRoom(2 * steps.size() + departures.size());
  auto next = departures.begin();
  for (std::size_t at = 0; at < steps.size(); ++at, ++now_) {
    for (; next != departures.end() && next->now == now_; ++next) {
      if (next->written != isForTlb_)
        send(isForTlb_ ? Reference::removalOf(next->page) : Reference(Op::write, next->page));
    }
    if (!isForTlb_) {
      sendToLevel(steps[at], outcomes[at]);
    } else if (steps[at].op() != Op::sync) {
      send(steps[at]);
    }
  }
}

void Traffic::sendToLevel(Reference step, Outcome outcome) {
  if (!step.hasPage()) return send(step);
  const bool bypasses = outcome.has(Outcome::miss) && step.isWrite() && !writes_.allocate;
  if (outcome.has(Outcome::miss) && !bypasses) send(Reference(Op::read, step.page()));
  if (bypasses || (writes_.through && step.isWrite())) send(step);
}

TracePtr Traffic::finish() {
  entries_.resize(length_);
  const Addresses* own = trace_.addresses().get();
  const AddressesPtr addresses =
      own ? std::make_shared<Addresses>(Addresses{own->pageSize, own->base, own->highest})
          : nullptr;
  return std::make_shared<Trace>(std::move(entries_), length_, trace_.names(), preloadLength_,
                                 nullptr, addresses);
}

}  // namespace clockhand
