#include "tests/bench/inputs.h"

#include <filesystem>
#include <fstream>

#include <fmt/format.h>

#include "core/base/random.h"
#include "core/generate/generate.h"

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
