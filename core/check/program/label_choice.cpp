#include "core/check/program/label_choice.h"

#include <algorithm>
#include <map>

#include "core/base/lists.h"

namespace clockhand {
namespace {

using Places = std::vector<LabelledNumber>;

// A summary is printed equally often for every input. A log is not, and its numbers either add up
// to the answer or are something else, such as pages.
enum class Kind { summary, runningCount, otherLog, sometimesMissing };

Places withWording(Places places, std::span<const std::string> wordings) {
  std::erase_if(places, [&](const LabelledNumber& place) {
    return !wordings.empty() && !contains(wordings, place.wording);
  });
  return places;
}

struct Output {
  const Trial* trial;
  Places places;
};

Kind kindOf(std::span<const Output> outputs, std::span<const std::string> wordings) {
  const std::size_t usual = withWording(outputs.front().places, wordings).size();
  bool steady = true;
  bool rising = true;
  for (const Output& output : outputs) {
    const Places places = withWording(output.places, wordings);
    if (places.empty()) return Kind::sometimesMissing;
    steady = steady && places.size() == usual;
    rising = rising && std::ranges::is_sorted(places, {}, &LabelledNumber::count);
  }
  return steady ? Kind::summary : rising ? Kind::runningCount : Kind::otherLog;
}

// Lower is better. A running count loses to a summary with LabelMatch::whole, but beats one with
// LabelMatch::longer.
std::pair<int, Kind> rankOf(Kind kind, LabelMatch match) {
  if (kind >= Kind::otherLog) match = LabelMatch::rate;
  if (kind == Kind::runningCount) match = std::max(match, LabelMatch::total);
  return {static_cast<int>(match), kind};
}

// An empty result means every wording, as where a log words its lines in several ways.
std::vector<std::string> bestWordings(std::span<const Output> outputs) {
  std::map<std::string, LabelMatch> matches;
  for (const LabelledNumber& place : outputs.front().places) matches[place.wording] = place.match;
  const Kind ofAll = kindOf(outputs, {});
  auto best = rankOf(ofAll == Kind::summary ? Kind::otherLog : ofAll,
                     std::ranges::min(outputs.front().places, {}, &LabelledNumber::match).match);
  std::vector<std::string> wordings;
  for (const auto& [wording, match] : matches) {
    const auto rank = rankOf(kindOf(outputs, {&wording, 1}), match);
    if (rank < best) wordings.clear();
    if (rank < best || (rank == best && !wordings.empty())) wordings.push_back(wording);
    best = std::min(best, rank);
  }
  return wordings;
}

// The answer is in doubt if equally good places differ, or if the chosen one is wrong while a
// number that the label may also mean is right on every input.
std::optional<LabelDoubt> doubtAbout(std::size_t answer, std::span<const Output> outputs,
                                     std::span<const std::string> wordings) {
  const Kind kind = kindOf(outputs, wordings);
  std::optional<LabelDoubt> doubt;
  bool alwaysThere = true;
  for (const auto& [trial, all] : outputs) {
    Places places = withWording(all, wordings);
    const LabelledNumber last = places.back();
    const auto differs = [&](const LabelledNumber& place) { return place.count != last.count; };
    if (kind == Kind::summary && std::ranges::any_of(places, differs))
      return LabelDoubt{answer, *trial, places};

    if (kind != Kind::otherLog) places = {last};
    const bool isWhole = kind == Kind::summary && last.match <= LabelMatch::total;
    for (auto other = all.rbegin(); !isWhole && !wordings.empty() && other != all.rend(); ++other) {
      if (!contains(places, other->wording, &LabelledNumber::wording)) places.push_back(*other);
    }
    const auto isRight = [&](std::int64_t count) { return trial->right[answer].contains(count); };
    alwaysThere = alwaysThere && std::ranges::any_of(places, [&](const LabelledNumber& place) {
                    return isRight(place.count) || std::ranges::any_of(place.rivals, isRight);
                  });
    std::ranges::stable_sort(places, {}, &LabelledNumber::lineNumber);
    if (!doubt && !isRight(last.count)) doubt = {answer, *trial, places};
  }
  return alwaysThere ? doubt : std::nullopt;
}

}  // namespace

Places placesOf(const Assignment& assignment, std::size_t index, const Trial& trial) {
  const WantedAnswer& answer = assignment.answers[index];
  return withWording(numbersAtLabel(trial.run.out, answer.label, trial.right[index].usual),
                     answer.wordings);
}

std::optional<LabelDoubt> chooseWordings(Assignment& assignment, std::span<Trial> trials) {
  std::optional<LabelDoubt> doubt;
  for (std::size_t index = 0; index < assignment.answers.size(); ++index) {
    std::vector<Output> outputs;
    for (const Trial& trial : trials) {
      // The output of a run that broke off lacks its summary.
      const bool hasEnded = trial.run.ending == ProgramRun::Ending::exited &&
                            (trial.run.code == trials.front().run.code || trial.run.err.empty());
      Places places = placesOf(assignment, index, trial);
      if (hasEnded && !places.empty()) outputs.push_back({&trial, std::move(places)});
    }
    if (outputs.empty()) continue;
    assignment.answers[index].wordings = bestWordings(outputs);
    if (!doubt) doubt = doubtAbout(index, outputs, assignment.answers[index].wordings);
  }
  for (Trial& trial : trials) trial = judge(assignment, trial.input, trial.limits, trial.run);
  return doubt;
}

}  // namespace clockhand
