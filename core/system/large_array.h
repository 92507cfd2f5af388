#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <new>
#include <type_traits>
#include <utility>

namespace clockhand {

// Asks for huge pages for a large block from malloc, which saves most of its page faults.
void preferHugePages(void* block);

// Under a limit such as `ulimit -v`, keeps threads from reserving room that a trace may need. Call
// it before the first thread starts.
void saveAddressSpace();

// Uninitialised room for plain values. Unlike a vector it grows in place, through realloc, so a
// long trace is never in memory twice.
template <class T>
  requires std::is_trivially_copyable_v<T>
class LargeArray {
 public:
  // Keeps the first `capacity` values. Throws std::bad_alloc.
  void resize(std::uint64_t capacity) {
    if (capacity >= PTRDIFF_MAX / sizeof(T)) throw std::bad_alloc();
    T* old = values_.release();
    void* moved = std::realloc(old, static_cast<std::size_t>(capacity) * sizeof(T) + 1);
    values_.reset(moved ? static_cast<T*>(moved) : old);
    if (!moved) throw std::bad_alloc();
    preferHugePages(moved);
  }

  T* data() { return values_.get(); }
  const T* data() const { return values_.get(); }
  T& operator[](std::size_t index) { return data()[index]; }
  const T& operator[](std::size_t index) const { return data()[index]; }

 private:
  struct Free {
    void operator()(T* values) const { std::free(values); }
  };
  std::unique_ptr<T, Free> values_;
};

}  // namespace clockhand
