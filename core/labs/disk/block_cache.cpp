#include "core/labs/disk/block_cache.h"

#include <algorithm>
#include <cassert>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/trace/input/input.h"

namespace clockhand {
namespace {

// A simulator keeps four bytes for every page that it may meet.
constexpr Block mostLivePages = 1 << 24;

}  // namespace

PolicySpec checkedForDisk(const PolicySpec& spec) {
  if (spec.writeRules() != WriteRules{})
    throw UsageError(
        "The disk cache always writes back and loads every block. Leave out the options write and "
        "allocate.");
  if (!spec.info().needsFuture) return spec;
  throw UsageError(
      fmt::format("{} must know the future references, which a disk cache cannot. Choose another "
                  "policy, or count its hits with 'clockhand run'.",
                  spec.info().name));
}

BlockCache::BlockCache(Disk& disk, const PolicySpec& spec, std::uint32_t frames)
    : disk_(disk),
      pageLimit_(static_cast<PageId>(std::min(disk.model().blocks, mostLivePages))),
      simulator_(makeSimulator(checkedForDisk(spec), frames, pageLimit_)) {}

void BlockCache::read(Block block, std::span<std::byte> buffer) {
  disk_.check(block, buffer.size());
  if (const auto* cached = reference(Op::read, block)) {
    std::ranges::copy(*cached, buffer.begin());
  } else {
    disk_.read(block, buffer);
  }
}

void BlockCache::write(Block block, std::span<const std::byte> buffer) {
  disk_.check(block, buffer.size());
  if (auto* cached = reference(Op::write, block)) {
    std::ranges::copy(buffer, cached->begin());
  } else {
    disk_.write(block, buffer);
  }
}

PageId BlockCache::pageOf(Block block) {
  if (const auto found = pages_.find(block); found != pages_.end()) return found->second;
  if (pages_.size() == pageLimit_) {
    throw Error(fmt::format("Block {} is one too many: this cache keeps track of {}.", block,
                            counted(pageLimit_, "different block")));
  }
  const auto page = static_cast<PageId>(pages_.size());
  simulator_->numberPage(page, block);
  return pages_.emplace(block, page).first->second;
}

BlockCache::Copy& BlockCache::copyIn(Frame frame) {
  if (copies_.size() <= frame) copies_.resize(frame + 1);
  copies_[frame].bytes.resize(disk_.model().blockSize);
  return copies_[frame];
}

// Events would be slow here: a lap may go round thousands of frames. Every write-back comes before
// the step's load, so each frame still holds what has to be written.
Outcome BlockCache::runStep(Reference step) {
  Outcome outcome;
  departures_.clear();
  simulator_->run({&step, 1}, {&outcome, 1}, &departures_);
  for (const Departure& gone : departures_) {
    if (gone.written) disk_.write(copies_[gone.frame].block, copies_[gone.frame].bytes);
  }
  return outcome;
}

std::vector<std::byte>* BlockCache::reference(Op op, Block block) {
  const PageId page = pageOf(block);
  const Outcome outcome = runStep(Reference(op, page));
  const Frame frame = simulator_->frameOf(page);
  if (frame == noSlot) return nullptr;

  Copy& copy = copyIn(frame);
  assert(outcome.has(Outcome::miss) || copy.block == block);
  copy.block = block;
  if (outcome.has(Outcome::miss) && op == Op::read) disk_.read(block, copy.bytes);
  return &copy.bytes;
}

void BlockCache::writeBackAll(Op op) {
  runStep(Reference(op));
  disk_.sync();
}

std::vector<Block> diskBlocksOf(const Trace& trace, const DiskModel& model) {
  std::vector<Block> blocks;
  blocks.reserve(trace.pageCount());
  for (PageId page = 0; page < trace.pageCount(); ++page) {
    const PageKey key = trace.names().key(page);
    if (key.kind == PageKey::Kind::name) {
      throw Error(fmt::format("{} is not a block number. The disk's blocks are 0 to {}.",
                              inQuotes(key.name), model.blocks - 1));
    }
    if (key.kind == PageKey::Kind::negative || key.magnitude >= model.blocks) {
      throw Error(outsideTheDisk(trace.names().text(page), model));
    }
    blocks.push_back(key.magnitude);
  }
  return blocks;
}

std::optional<Block> blocksNeeded(const Trace& trace) {
  Block highest = 0;
  for (PageId page = 0; page < trace.pageCount(); ++page) {
    const PageKey key = trace.names().key(page);
    if (key.kind != PageKey::Kind::number) return std::nullopt;
    highest = std::max(highest, key.magnitude);
  }
  return highest < DiskModel::mostBlocks ? std::optional(highest + 1) : std::nullopt;
}

}  // namespace clockhand
