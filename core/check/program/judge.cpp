#include "core/check/program/judge.h"

#include <algorithm>
#include <set>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/check/program/label_choice.h"
#include "core/engine/sets.h"
#include "core/labs/os/os_lab.h"

namespace clockhand {
namespace {

// The write-backs of MIN if, among the pages that are not used again, it always evicts a dirty one
// or always a clean one. Every other rule for such ties lies between the two.
std::int64_t writeBacksOfMin(const Problem& problem, bool dirtyFirst) {
  struct CacheSet {
    std::set<Position> wanted;  // When each page that is used again is next used.
    std::size_t spentClean = 0;
    std::size_t spentDirty = 0;
  };
  const std::span<const Reference> steps = problem.trace->steps();
  const std::span<const Position> next = problem.trace->nextUses();
  const std::uint32_t ways = problem.spec.ways().value_or(problem.frames);
  std::vector<CacheSet> sets(problem.frames / ways);
  std::vector<bool> dirty(problem.trace->pageCount());
  std::int64_t writeBacks = 0;
  for (Position at = 0; at < steps.size(); ++at) {
    const PageId page = steps[at].page();
    CacheSet& set = sets[setOf(problem.trace->names().key(page), problem.frames / ways)];
    const bool hit = set.wanted.erase(at) > 0;
    if (!hit && steps[at].isWrite() && !problem.spec.writeRules().allocate) continue;
    if (set.wanted.size() + set.spentClean + set.spentDirty == ways) {
      if (set.spentDirty > 0 && (dirtyFirst || set.spentClean == 0)) {
        --set.spentDirty;
        ++writeBacks;
      } else if (set.spentClean > 0) {
        --set.spentClean;
      } else {
        const PageId victim = steps[set.wanted.extract(std::prev(set.wanted.end())).value()].page();
        writeBacks += dirty[victim] ? 1 : 0;
        dirty[victim] = false;
      }
    }
    dirty[page] = dirty[page] || steps[at].isWrite();
    if (next[at] != never) {
      set.wanted.insert(next[at]);
    } else {
      ++(dirty[page] ? set.spentDirty : set.spentClean);
    }
  }
  return writeBacks;
}

Failure failureOfEnding(ProgramRun::Ending ending) {
  switch (ending) {
    case ProgramRun::Ending::signalled:
      return Failure::crash;
    case ProgramRun::Ending::outOfTime:
      return Failure::hang;
    case ProgramRun::Ending::tooMuchOutput:
      return Failure::endlessOutput;
    case ProgramRun::Ending::tooMuchMemory:
      return Failure::tooMuchMemory;
    case ProgramRun::Ending::exited:
      break;
  }
  return Failure::none;
}

Failure readLabLine(Trial& trial) {
  const LabOutput output = readLabOutput(trial.run.out);
  trial.printed.front() = output.hundredths;
  if (trial.run.code != 0) return Failure::errorStatus;
  if (!output.inLabForm) return Failure::noAnswer;
  return output.alone ? Failure::none : Failure::extraOutput;
}

Failure readLabels(const Assignment& assignment, Trial& trial) {
  for (std::size_t index = 0; index < assignment.answers.size(); ++index) {
    const std::vector<LabelledNumber> places = placesOf(assignment, index, trial);
    if (!places.empty()) trial.printed[index] = places.back().count;
  }
  const bool complete = !contains(trial.printed, std::optional<std::int64_t>());
  // Many a `void main()` ends with any status. A program that has also complained did not finish.
  if (trial.run.code != 0 && (!complete || (trial.isWrong() && !trial.run.err.empty()))) {
    std::ranges::fill(trial.printed, std::nullopt);
    return trial.run.err.empty() && !trial.run.out.empty() ? Failure::noAnswer
                                                           : Failure::errorStatus;
  }
  return complete ? Failure::none : Failure::noAnswer;
}

}  // namespace

AcceptedValues acceptedFor(const Quantity& quantity, Fraction value) {
  if (!quantity.isRatio()) return {static_cast<std::int64_t>(value.part)};
  const std::uint64_t doubled = 2 * value.part * 10'000 + value.whole;
  const auto nearest = static_cast<std::int64_t>(doubled / (2 * value.whole));
  return {nearest, doubled % (2 * value.whole) == 0 ? nearest - 1 : nearest};
}

std::vector<AcceptedValues> rightValues(const Assignment& assignment, const TestCase& input) {
  const Problem problem = assignment.problemOf(input);
  Progress progress;
  const ReportedCounts counts = countsOf(problem, progress);
  std::vector<AcceptedValues> values;
  for (const WantedAnswer& answer : assignment.answers) {
    values.push_back(acceptedFor(*answer.quantity, answer.quantity->of(counts)));
    if (assignment.allowsAnyTie && answer.isOfWrites() && counts.evictions > 0 &&
        !problem.spec.writeRules().through) {
      const std::int64_t direct =
          values.back().usual - static_cast<std::int64_t>(counts.diskWrites - counts.directWrites);
      values.back().least = direct + writeBacksOfMin(problem, false);
      values.back().most = direct + writeBacksOfMin(problem, true);
    }
  }
  return values;
}

bool Trial::isWrong() const {
  for (std::size_t answer = 0; answer < printed.size(); ++answer) {
    if (isWrong(answer)) return true;
  }
  return false;
}

Trial judge(const Assignment& assignment, TestCase input, const ProgramLimits& limits,
            ProgramRun run) {
  Trial trial{std::move(input), limits, std::move(run)};
  trial.right = rightValues(assignment, trial.input);
  trial.printed.resize(trial.right.size());
  trial.failure = failureOfEnding(trial.run.ending);
  if (trial.failure != Failure::none) return trial;
  trial.failure = assignment.isOsLab ? readLabLine(trial) : readLabels(assignment, trial);
  if (trial.failure == Failure::noAnswer && trimmed(trial.run.out).empty())
    trial.failure = Failure::noOutput;
  return trial;
}

bool isMiscounted(const Assignment& assignment, const Trial& trial) {
  if (!trial.isWrong() || !assignment.answers.front().quantity->isRatio()) return trial.isWrong();
  const AcceptedValues& right = trial.right.front();
  return *trial.printed.front() < right.least - 1 || *trial.printed.front() > right.most + 1;
}

}  // namespace clockhand
