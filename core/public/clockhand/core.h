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

#pragma GCC visibility push(default)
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

// Immutable: cheap to copy, and safe to share between threads.
class Trace {
 public:
  // The format is detected, unless `format` names one as --input-format does.
  static Trace fromFile(const std::string& path, const std::string& format = {});
  static Trace fromText(const std::string& text, const std::string& format = {});

  // References, syncs and flushes.
  std::uint64_t length() const;
  // How the input was read, and then anything that was skipped or could be read otherwise.
  const std::vector<std::string>& notes() const;

  Counters run(const std::string& policy, std::uint32_t frames) const;
  // Counters for each size, in order. It uses all cores.
  std::vector<Counters> sweep(const std::string& policy,
                              const std::vector<std::uint32_t>& sizes) const;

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
  std::optional<std::string> evicted;
  std::string explanation;
};

// One cache, a step at a time.
class Stepper {
 public:
  Stepper(const Trace& trace, const std::string& policy, std::uint32_t frames);
  Stepper(Stepper&& other) noexcept;
  Stepper& operator=(Stepper&& other) noexcept;
  ~Stepper();

  // Runs the next step; nothing at the end of the trace.
  std::optional<Step> next();
  // To the state after this many steps, forward or back.
  void seek(std::uint64_t position);

  // The pages in frame order. The frames after these are empty.
  std::vector<std::string> pages() const;
  Counters counters() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

std::vector<std::string> policyNames();

}  // namespace clockhand::v1
#pragma GCC visibility pop
