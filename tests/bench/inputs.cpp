#include "tests/bench/inputs.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <vector>

#include <fmt/format.h>

#include "core/base/random.h"
#include "core/trace/generate/generate.h"

namespace clockhand::bench {
namespace {

// Calls `take` with `count` ranks below `ranks`; the lowest are the most frequent.
void forZipfRanks(std::uint64_t count, std::uint64_t ranks, const auto& take) {
  Progress progress;
  generateSteps(
      {.pattern = Pattern::zipf, .count = count, .pages = ranks, .skew = 0.99},
      [&](std::span<const GeneratedStep> steps) {
        for (const GeneratedStep& step : steps) take(step.page);
      },
      progress);
}

std::uint64_t pageAt(Shape shape, std::uint64_t index, std::uint64_t rank) {
  switch (shape) {
    case Shape::loop:
      return index % (workloadFrames + 1);
    case Shape::distinct:
      return index;
    case Shape::sparse:
      return Random(rank).next();
    case Shape::multiples:
      return rank << 32;
    default:
      return (rank + 1) * 7919 % 999'983;  // Both are prime, so no two ranks share an id.
  }
}

// Each page is drawn by its depth in the order of last use. The share of references that lie deeper
// than d follows that of a compiler's trace: a third at 4, a tenth at 30, a hundredth at 400.
class Program {
 public:
  Program() : recent_(programPages), shallower_(programPages) {
    for (std::uint32_t depth = 0; depth < programPages; ++depth) {
      recent_[depth] = (depth + 1) * 7919 % 999'983;
      shallower_[depth] = 1 - std::pow(depth + 1.0, -0.58) * std::exp(depth / -600.0);
    }
  }

  std::uint32_t nextAddress() {
    if (repeats_ > 0) {
      --repeats_;
    } else {
      const auto depth =
          std::ranges::upper_bound(shallower_, random_.fraction()) - shallower_.begin();
      const auto page = recent_.begin() + std::min<std::ptrdiff_t>(depth, programPages - 1);
      std::rotate(recent_.begin(), page, page + 1);
      repeats_ = random_.below(50) == 0 ? random_.below(41) : 0;
    }
    return recent_.front() * 4096 + static_cast<std::uint32_t>(random_.below(128)) * 32;
  }
  bool writes() { return random_.below(10) == 0; }

 private:
  Random random_{1};
  std::vector<std::uint32_t> recent_;
  std::vector<double> shallower_;  // By depth: the share of references that go no deeper.
  std::uint64_t repeats_ = 0;
};

void addLine(fmt::memory_buffer& text, Layout layout, std::uint64_t index, Program& program) {
  const std::uint32_t address = program.nextAddress();
  const bool writes = program.writes();
  const char op = writes ? 'W' : 'R';
  switch (layout) {
    case Layout::addresses:
      fmt::format_to(fmt::appender(text), "{:08x} {}\n", address, op);
      break;
    case Layout::list:
      fmt::format_to(fmt::appender(text), "{}{}\n", op, address / 4096);
      break;
    case Layout::csv:
      if (index == 0) fmt::format_to(fmt::appender(text), "op,address\n");
      fmt::format_to(fmt::appender(text), "{},0x{:08x}\n", op, address);
      break;
    case Layout::fields:
      fmt::format_to(fmt::appender(text), "{}: {:d} {:x}\n", index % 1000, writes, address);
      break;
  }
}

// Written piece by piece, since a program's peak memory starts at that of the one that runs it.
std::ofstream create(const std::string& path) {
  std::ofstream file;
  file.exceptions(std::ios::failbit | std::ios::badbit);
  file.open(path, std::ios::binary);
  return file;
}

}  // namespace

std::string Inputs::trace(Shape shape, std::uint64_t references) const {
  std::string path = folder_.path(fmt::format("{}-{}.txt", static_cast<int>(shape), references));
  if (std::filesystem::exists(path)) return path;
  std::ofstream file = create(path);
  if (shape != Shape::writes) file << fmt::format("{} 1 {}\n", workloadFrames, references);
  std::string line;
  std::uint64_t count = 0;
  forZipfRanks(references, 100'000, [&](std::uint64_t rank) {
    const fmt::format_int page(pageAt(shape, count++, rank));
    if (shape == Shape::writes) line += 'W';
    line.append(page.data(), page.size());
    line += ' ';
    if (line.size() < 4096 && count < references) return;
    line.back() = '\n';
    file << line;
    line.clear();
  });
  file.close();
  return path;
}

std::string Inputs::program(Layout layout) const {
  std::string path = folder_.path(fmt::format("program-{}.txt", static_cast<int>(layout)));
  if (std::filesystem::exists(path)) return path;
  std::ofstream file = create(path);
  Program program;
  fmt::memory_buffer text;
  for (std::uint64_t index = 0; index < workloadReferences; ++index) {
    addLine(text, layout, index, program);
    if (text.size() < 65'536 && index + 1 < workloadReferences) continue;
    file.write(text.data(), static_cast<std::streamsize>(text.size()));
    text.clear();
  }
  file.close();
  return path;
}

std::string Inputs::prose() const {
  std::string path = folder_.path("prose.txt");
  if (std::filesystem::exists(path)) return path;
  std::string text;
  forZipfRanks(600'000, 50'000, [&](std::uint64_t rank) {
    Random spelling(rank);
    // Rare words are longer.
    const std::uint64_t letters = 2 + spelling.below(rank < 100 ? 3 : 10);
    for (std::uint64_t i = 0; i < letters; ++i) text += static_cast<char>('a' + spelling.below(26));
    text += text.size() % 12 == 0 ? '\n' : ' ';
  });
  text.resize(3'000'000, ' ');
  create(path) << text << std::flush;
  return path;
}

}  // namespace clockhand::bench
