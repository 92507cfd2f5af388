#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "core/trace/reference.h"

namespace clockhand {

using Block = std::uint64_t;
using Milliseconds = std::uint64_t;

// The disk's shape and speed. The defaults are those of ThreadOS.
struct DiskModel {
  Block blocks = 1000;
  std::size_t blockSize = 512;
  Block blocksPerTrack = 10;
  Milliseconds accessTime = 20;  // Of every read, write and sync.
  Milliseconds trackTime = 1;    // Of each track that the head crosses.

  static constexpr Block mostBlocks = Block{1} << 48;
  static constexpr std::size_t mostBlockSize = 1 << 20;
  static constexpr Milliseconds mostTime = 10'000;

  Block trackOf(Block block) const { return block / blocksPerTrack; }
  Block tracksBetween(Block from, Block to) const;
  // "1,000 blocks of 512 bytes, 10 a track; 20 ms an access and 1 ms a track"
  std::string text() const;

  // Throws a UsageError that names the setting and its range.
  void validate() const;
  bool operator==(const DiskModel&) const = default;
};

// One thing that the disk did.
struct DiskAccess {
  Op op = Op::read;      // Read, write or sync.
  Block block = 0;       // Where it left the head.
  Milliseconds end = 0;  // The disk's clock afterwards.

  bool operator==(const DiskAccess&) const = default;
};

// Holds real bytes and keeps simulated time. A block that was never written holds zeros and
// takes no memory.
class Disk {
 public:
  // The state of the disk between two accesses.
  struct Moment {
    Block head = 0;
    Milliseconds clock = 0;
    std::uint64_t reads = 0;
    std::uint64_t writes = 0;

    void apply(const DiskAccess& access) {
      head = access.block;
      clock = access.end;
      reads += access.op == Op::read ? 1 : 0;
      writes += access.op == Op::write ? 1 : 0;
    }
  };

  // Each access is added to `log`, if there is one.
  explicit Disk(const DiskModel& model = {}, std::vector<DiskAccess>* log = nullptr);

  const DiskModel& model() const { return model_; }

  // Throws an Error for a block outside the disk or a buffer that is not one block long.
  void check(Block block, std::size_t bufferSize) const;
  // Both check first, and so change nothing if they throw.
  void read(Block block, std::span<std::byte> buffer);
  void write(Block block, std::span<const std::byte> buffer);
  // Takes the time of an access, and leaves the head where it is.
  void sync() { access(Op::sync, {now_.head, track_}); }

  // A block with its track, which takes a division to find.
  struct Place {
    Block block = 0;
    Block track = 0;
  };
  Place placeOf(Block block) const { return {block, model_.trackOf(block)}; }
  // Takes the time of a read, a write or a sync, and moves no bytes.
  void access(Op op, Place place) {
    // Far from overflow, even in the sums and the rounding that reports do.
    constexpr Milliseconds latest = 1'000'000'000'000'000;
    const Block tracks = std::max(track_, place.track) - std::min(track_, place.track);
    const DiskAccess done{op, place.block,
                          now_.clock + model_.accessTime + model_.trackTime * tracks};
    if (done.end > latest) failAsTooLate();
    track_ = place.track;
    now_.apply(done);
    if (log_) log_->push_back(done);
  }

  Milliseconds clock() const { return now_.clock; }
  std::uint64_t reads() const { return now_.reads; }
  std::uint64_t writes() const { return now_.writes; }

 private:
  [[noreturn]] static void failAsTooLate();

  DiskModel model_;
  std::vector<DiskAccess>* log_;
  std::unordered_map<Block, std::vector<std::byte>> written_;
  Moment now_;
  Block track_ = 0;  // Of the head.
};

// "Block 1000 is outside the disk, whose blocks are 0 to 999."
std::string outsideTheDisk(std::string_view block, const DiskModel& model);

}  // namespace clockhand
