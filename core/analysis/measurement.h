#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <mutex>
#include <vector>

#include "core/analysis/study_passes.h"

namespace clockhand {

// Carries out a study on all cores, coarse outlines first, while other threads look on.
class Measurement {
 public:
  // What `earlier` has of the same traces and policies is not run again.
  explicit Measurement(Study study, StudyResult earlier = {});

  // Call it once. Throws Cancelled.
  StudyResult run(Progress& progress);
  StudyResult soFar() const;

 private:
  using Job = std::function<void(const Advance&)>;

  // Runs the jobs side by side, which takes the progress up to the fraction `end`.
  void runJobs(const std::vector<Job>& jobs, double end, Progress& progress);
  void plan(Progress& progress);
  // Runs `others` and all that is missing.
  void runMissing(std::vector<Job> others, double end, Progress& progress);
  void addTraceJobs(std::vector<Job>& jobs, Progress& progress);
  void addOptimalJobs(std::vector<Job>& jobs, Progress& progress);
  // Runs the group on one of the traces, and adds its points to `curve`.
  Job jobFor(std::size_t trace, const PolicySpec& spec, const SizeGroup& group, SizeCurve& curve,
             Progress& progress);
  void carryOutOverOption(const StudyPass& pass, const Advance& advance, Progress& progress);
  void carryOut(const StudyPass& pass, const Advance& advance, Progress& progress);
  void searchForAnomalies(Progress& progress);
  void makeMap(const Progress& progress);
  void compareIfReady(Progress& progress);
  void compare(StudyResult::Comparison comparison, Progress& progress);
  void finishComparison(Progress& progress);
  // Changes the result, which other threads may be copying.
  void store(const std::function<void()>& change);

  const Study study_;
  const StudyResult earlier_;
  TraceRunners runners_;
  mutable std::mutex mutex_;
  StudyResult result_;
  std::vector<std::vector<Outcome>> mapped_;  // For a map, the outcomes of each run.
  bool comparesEarly_ = false;                // Until one job has taken that on.
  std::atomic<double> done_ = 0;
};

// One after another. Throws a UsageError if a policy cannot be run at all, and Cancelled.
std::vector<StudyResult> measureAll(std::span<const Study> studies, Progress& progress);

}  // namespace clockhand
