#include "core/system/large_array.h"

#ifdef __linux__
#include <cstdint>

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace clockhand {

void preferHugePages([[maybe_unused]] void* block) {
#ifdef __linux__
  constexpr std::size_t worthwhileBytes = 4 << 20;
  const std::size_t bytes = malloc_usable_size(block);
  if (bytes < worthwhileBytes) return;
  // Advice on only a part of the block would split its mapping, and realloc would have to copy.
  const std::size_t lead = reinterpret_cast<std::uintptr_t>(block) % sysconf(_SC_PAGESIZE);
  madvise(static_cast<char*>(block) - lead, lead + bytes, MADV_HUGEPAGE);
#endif
}

void saveAddressSpace() {
#ifdef M_ARENA_MAX
  // The GNU C library would reserve 64 MB for each thread.
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) mallopt(M_ARENA_MAX, 1);
#endif
}

}  // namespace clockhand
