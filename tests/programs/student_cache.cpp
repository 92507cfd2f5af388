// A processor's LRU cache as courses assign it, which shares no code with Clockhand:
//
//   student_cache LOG2_SETS WAYS LOG2_BLOCK back|through allocate|no-allocate
//
// It reads lines such as "L 7ff0,4" from trace.txt. S is a store, and M a load and then a store.

#include <algorithm>
#include <array>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <list>
#include <string>
#include <vector>

int main(int argc, char** argv) {
  struct Line {
    std::uint64_t block;
    bool dirty;
  };
  const std::vector<std::string> words(argv + 1, argv + argc);
  std::vector<std::list<Line>> sets(std::size_t{1} << std::stoi(words.at(0)));
  const std::size_t ways = std::stoul(words.at(1));
  const bool through = words.at(3) == "through";
  const bool allocates = words.at(4) == "allocate";
  std::array<std::array<int, 2>, 2> counts{};  // By store, then by hit.
  int writeBacks = 0;
  int direct = 0;
  const auto access = [&](std::uint64_t block, bool store) {
    std::list<Line>& set = sets[block % sets.size()];
    const auto line = std::ranges::find(set, block, &Line::block);
    const bool hit = line != set.end();
    ++counts[store][hit];
    const bool bypasses = store && !hit && !allocates;
    direct += (store && through) || bypasses ? 1 : 0;
    if (bypasses) return;
    set.push_front({block, (store && !through) || (hit && line->dirty)});
    if (hit) set.erase(line);
    if (set.size() <= ways) return;
    writeBacks += set.back().dirty ? 1 : 0;
    set.pop_back();
  };

  std::ifstream trace("trace.txt");
  char op = 0;
  const int shift = std::stoi(words.at(2));
  for (std::uint64_t address = 0; (trace >> op >> std::hex >> address).ignore(9, '\n');) {
    if (op != 'S') access(address >> shift, false);
    if (op != 'L') access(address >> shift, true);
  }
  std::cout << "Load hits: " << counts[0][1] << "\nLoad misses: " << counts[0][0]
            << "\nStore hits: " << counts[1][1] << "\nStore misses: " << counts[1][0]
            << "\n# of dirty evictions: " << writeBacks
            << "\nMemory writes: " << writeBacks + direct << '\n';
}
