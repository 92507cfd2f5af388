// The baseline: LRU as it is usually written, answering the OS lab's protocol from a file.

#include <cstdint>
#include <cstdio>
#include <fstream>
#include <list>
#include <unordered_map>

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  std::ifstream input(argv[1]);
  std::uint64_t frames = 0;
  std::uint64_t algorithm = 0;
  std::uint64_t references = 0;
  if (!(input >> frames >> algorithm >> references) || references == 0) return 1;

  std::list<std::uint64_t> order;
  std::unordered_map<std::uint64_t, std::list<std::uint64_t>::iterator> places;
  std::uint64_t hits = 0;
  for (std::uint64_t page = 0; input >> page;) {
    if (const auto place = places.find(page); place != places.end()) {
      ++hits;
      order.splice(order.begin(), order, place->second);
      continue;
    }
    order.push_front(page);
    places[page] = order.begin();
    if (order.size() > frames) {
      places.erase(order.back());
      order.pop_back();
    }
  }
  const auto hundredths = static_cast<unsigned>((hits * 20'000 + references) / (2 * references));
  std::printf("Hit ratio = %u.%02u%%\n", hundredths / 100, hundredths % 100);
}
