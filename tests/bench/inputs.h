#pragma once

#include <cstdint>
#include <string>

#include "tests/support/process.h"

namespace clockhand::bench {

inline constexpr std::uint32_t workloadFrames = 2048;
inline constexpr std::uint64_t workloadReferences = 10'000'000;

enum class Shape {
  zipf,       // The workload: Zipf(0.99) over 100,000 pages with scattered ids below a million.
  writes,     // The same pages, each reference a write.
  loop,       // One page more than the frames, round and round.
  distinct,   // No page twice.
  sparse,     // The workload with ids that are spread over 64 bits.
  multiples,  // The workload with ids that are multiples of 2^32.
};

// Ways to write the references of a program.
enum class Layout {
  addresses,  // 0041f7a0 R
  list,       // W1055
  csv,        // Under a header: R,0x0041f7a0
  fields,     // A counter, an operation in the file's own code, and an address.
};
inline constexpr std::uint32_t programPages = 3000;

// Seeded input files, each written when it is first asked for and removed at the end.
class Inputs {
 public:
  // The path of a lab file for LRU; for `writes`, which the lab does not know, of a list.
  std::string trace(Shape shape = Shape::zipf, std::uint64_t references = workloadReferences) const;
  // The path of 10 million references with the locality of a real program, one in each line.
  std::string program(Layout layout = Layout::addresses) const;
  // The path of 3 MB of made-up words, as unequal in frequency as those of prose.
  std::string prose() const;

  const test::ScratchFolder& folder() const { return folder_; }

 private:
  test::ScratchFolder folder_;
};

}  // namespace clockhand::bench
