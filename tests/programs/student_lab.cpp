// A solution to the OS lab that shares no code with Clockhand. It is right, except for the slips
// that its arguments name.

#include <algorithm>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <string_view>
#include <vector>

#include "faults.h"

namespace {

using Pages = std::vector<int>;

std::vector<std::string_view> slips;

bool makes(std::string_view slip) {
  return std::ranges::count(slips, slip) > 0;
}

// The newest page of a list is at its back.
bool take(Pages& list, int page) {
  return std::erase(list, page) > 0;
}

int takeOldest(Pages& list) {
  const int page = list.front();
  list.erase(list.begin());
  return page;
}

int queueHits(const Pages& pages, std::size_t size, bool refreshes) {
  Pages queue(makes("zeroed-frames") ? size : 0);
  int hits = 0;
  for (const int page : pages) {
    const auto found = std::ranges::find(queue, page);
    if (found != queue.end()) {
      ++hits;
      if (refreshes) std::rotate(found, found + 1, queue.end());
      continue;
    }
    queue.push_back(page);
    if (queue.size() > size) takeOldest(queue);
  }
  return hits;
}

int optimalHits(const Pages& pages, std::size_t size) {
  const int length = static_cast<int>(pages.size());
  Pages next(length);
  Pages upcoming(std::ranges::max(pages) + 1, length);
  for (int at = length - 1; at >= 0; --at) {
    next[at] = upcoming[pages[at]];
    upcoming[pages[at]] = at;
  }
  Pages wanted;  // When each cached page is next used.
  int hits = 0;
  for (int at = 0; at < length; ++at) {
    if (take(wanted, at)) {
      ++hits;
    } else if (wanted.size() == size) {
      wanted.erase(std::ranges::max_element(wanted));
    }
    wanted.push_back(next[at]);
  }
  return hits;
}

int clockHits(const Pages& pages, std::size_t size) {
  Pages frames(size, makes("zeroed-frames") ? 0 : -1);
  Pages bits(size);
  std::size_t hand = 0;
  int hits = 0;
  for (const int page : pages) {
    if (const auto found = std::ranges::find(frames, page); found != frames.end()) {
      ++hits;
      if (!makes("bit-not-set")) bits[found - frames.begin()] = 1;
      continue;
    }
    for (; bits[hand] == 1; hand = (hand + 1) % size) bits[hand] = 0;
    const bool replaces = frames[hand] >= 0;
    frames[hand] = page;
    bits[hand] = makes("load-bit-0") ? 0 : 1;
    if (!replaces || !makes("hand-stays")) hand = (hand + 1) % size;
  }
  return hits;
}

int halvesHits(const Pages& pages, std::size_t size) {
  const std::size_t fifoSize = (makes("halves-swapped") ? size + 1 : size) / 2;
  if (fifoSize == 0 && makes("crash-at-1")) crash();
  const std::size_t lruSize = makes("halves-equal") ? fifoSize : size - fifoSize;
  Pages fifo;
  Pages lru;
  int hits = 0;
  for (const int page : pages) {
    if (std::ranges::find(fifo, page) != fifo.end()) {
      ++hits;
      if (makes("fifo-half-moves") && take(fifo, page)) fifo.push_back(page);
      continue;
    }
    const bool hit = take(lru, page);
    hits += hit ? 1 : 0;
    (hit && makes("lru-half-keeps") ? lru : fifo).push_back(page);
    if (fifo.size() > fifoSize) lru.push_back(takeOldest(fifo));
    if (lru.size() > lruSize) takeOldest(lru);
  }
  return hits;
}

int hitsOf(const Pages& pages, std::size_t size, int algorithm) {
  if (size == 0 && makes("crash-at-0")) std::raise(SIGFPE);
  if (size == 0) return 0;
  if (makes("frame-too-many")) ++size;
  if (algorithm == 0) return queueHits(pages, size, makes("fifo-refreshed"));
  if (algorithm == 1) return queueHits(pages, size, !makes("lru-stale"));
  if (algorithm == 2) return optimalHits(pages, size);
  if (algorithm == 3 || makes("textbook-second-chance")) return clockHits(pages, size);
  return halvesHits(pages, size);
}

double percentOf(int hits, int length) {
  const double hundredths = 10'000.0 * hits / length;
  if (makes("overflow")) return static_cast<int>(10'000U * hits) / 100.0 / length;
  if (makes("round-up")) return std::ceil(hundredths) / 100;
  if (makes("truncate")) return std::floor(hundredths) / 100;
  if (makes("ties-down")) return std::abs(std::ceil(hundredths - 0.5)) / 100;
  if (makes("float")) return static_cast<float>(hits) / static_cast<float>(length) * 100;
  return hundredths / 100;
}

}  // namespace

int main(int argc, char** argv) {
  slips.assign(argv + 1, argv + argc);
  int size = 0;
  int algorithm = 0;
  int length = 0;
  // NOLINTNEXTLINE(bugprone-unchecked-string-to-number-conversion): as students read it.
  if (std::scanf("%d %d %d", &size, &algorithm, &length) != 3) return 1;
  if (length > 5000 && makes("small-array")) crash();
  if (length > 3'000'000 && makes("large-array")) crash();
  Pages pages(length);
  for (int& page : pages) {
    // NOLINTNEXTLINE(bugprone-unchecked-string-to-number-conversion): as students read it.
    if (std::scanf("%d", &page) != 1) return 1;
  }

  int hits = hitsOf(pages, size, algorithm);
  std::ranges::sort(pages);
  const auto distinct = static_cast<int>(std::ranges::unique(pages).begin() - pages.begin());
  if (makes("fills-free")) hits += std::min(size, distinct);
  if (makes("cold-free")) hits += distinct;
  if (makes("swapped")) hits = length - hits;
  if (makes("unheard-of") && distinct > 5 && hits > 2) --hits;
  std::printf(makes("pad") ? "Hit ratio = %05.2f%%\r\n" : "Hit ratio = %.2f%%\n",
              percentOf(hits, length));
}
