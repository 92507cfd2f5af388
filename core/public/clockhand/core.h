// Clockhand's policies and trace readers, for other programs.
//
// Every failure is a std::runtime_error whose message is fit to show to a user. Policies are
// written as on the command line: "lru", "clock:load-bit=0". Frames count from 0.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#if !defined(_WIN32)
#define CLOCKHAND_API __attribute__((visibility("default")))
#elif defined(clockhand_library_EXPORTS)
#define CLOCKHAND_API __declspec(dllexport)
#else
#define CLOCKHAND_API __declspec(dllimport)
#endif

namespace clockhand::v1 {

struct Counters {
  std::uint64_t references = 0;
  std::uint64_t hits = 0;
  std::uint64_t misses = 0;
  std::uint64_t coldMisses = 0;
  std::uint64_t evictions = 0;
  std::uint64_t writeBacks = 0;
  std::uint64_t level1Hits = 0;  // Of two-level policies.
};

// As the frames of "working-set" or "pff": the cache may take as many as it likes.
inline constexpr std::uint32_t noFrameLimit = UINT32_MAX;

// How to read a trace. Each is written as for its flag, and is detected if it is left empty.
struct ReadOptions {
  std::string format;    // "dinero"
  std::string pageSize;  // "256", "4KB"
  std::string column;    // "lbn"
  std::string fields;    // "op:2=skip,address"
  std::string lines;     // "6..", "2..15"
  std::string encoding;  // "GBK"
};

// What stands around a cache. Each is written as for its flag, and may be left empty.
struct Hierarchy {
  std::vector<std::string> nextLevels;  // "lru:size=8KB:ways=4"
  std::string tlb;                      // "fifo:size=16"
  std::string tlbStart;                 // The text of a table.
  std::string freeFrames;               // "13..15"
  std::string times;                    // "hit=1,miss=400"
  bool translate = false;
};

// A row of 'clockhand run --by-level'.
struct LevelCounters {
  std::string level;  // "tlb", "1", "2"
  Counters counters;
  std::uint64_t writes = 0;
  std::uint64_t writeMisses = 0;
  std::optional<std::uint64_t> conflictMisses;  // Of a level with sets.
};

struct LevelResults {
  std::vector<LevelCounters> levels;
  double time = 0;  // In ns, if the times have units.
};

// Immutable: cheap to copy, and safe to share between threads.
class CLOCKHAND_API Trace {
 public:
  // The format is detected, unless `format` names one as --input-format does.
  static Trace fromFile(const std::string& path, const std::string& format = {});
  static Trace fromText(const std::string& text, const std::string& format = {});
  // The same with any of the options.
  static Trace readFile(const std::string& path, const ReadOptions& options);
  static Trace readText(const std::string& text, const ReadOptions& options);

  // The same steps from a full cache. `table` is the text of a starting table, as for --start.
  Trace withStart(const std::string& table) const;

  // The same steps, for caches that stand in this hierarchy.
  Trace withHierarchy(const Hierarchy& hierarchy) const;
  // The frames of a size such as "32KB".
  std::uint32_t framesOf(const std::string& size) const;

  // References, syncs and flushes.
  std::uint64_t length() const;
  // How the input was read, and then anything that was skipped or could be read otherwise.
  const std::vector<std::string>& notes() const;

  Counters run(const std::string& policy, std::uint32_t frames) const;
  // Counters for each size, in order. It uses all cores.
  std::vector<Counters> sweep(const std::string& policy,
                              const std::vector<std::uint32_t>& sizes) const;
  LevelResults runByLevel(const std::string& policy, std::uint32_t frames) const;
  // The pages held after each reference, averaged.
  double meanResident(const std::string& policy, std::uint32_t frames) const;

 private:
  friend class Stepper;
  struct Data;
  explicit Trace(std::shared_ptr<const Data> data);

  std::shared_ptr<const Data> data_;
};

struct Step {
  std::string op;                   // "read", "write", "sync" or "flush"
  std::optional<std::string> page;  // Nothing for a sync or a flush.
  bool hit = false;
  std::optional<std::string> evicted;  // The first in frame order, if there are several.
  std::string explanation;
};

// More about a step. Each is there if 'clockhand steps' has a column of its name.
struct Access {
  std::optional<std::uint64_t> address;
  std::optional<std::uint64_t> tag;
  std::optional<std::uint64_t> set;
  std::optional<std::uint64_t> offset;
  std::optional<std::uint64_t> physical;
  std::optional<bool> tlbHit;
  std::optional<int> hitLevel;
  std::optional<double> time;
};

// One cache, a step at a time.
class CLOCKHAND_API Stepper {
 public:
  Stepper(const Trace& trace, const std::string& policy, std::uint32_t frames);
  Stepper(Stepper&& other) noexcept;
  Stepper& operator=(Stepper&& other) noexcept;
  ~Stepper();

  // Runs the next step; nothing at the end of the trace.
  std::optional<Step> next();
  // To the state after this many steps, forward or back.
  void seek(std::uint64_t position);

  // Every page that the last next() evicted, in frame order. None after a seek().
  std::vector<std::string> evictedAll() const;

  // Of the last next(); empty after a seek().
  Access access() const;

  // The pages in frame order, with empty frames left out.
  std::vector<std::string> pages() const;
  // What each frame holds, up to the last that is not empty. With sets, or in a cache that
  // shrinks, empty frames can come before it.
  std::vector<std::optional<std::string>> frames() const;
  Counters counters() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

CLOCKHAND_API std::vector<std::string> policyNames();

}  // namespace clockhand::v1
