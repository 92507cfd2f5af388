#include "core/trace/detect/chooser.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/trace/detect/complete_plan.h"
#include "core/trace/detect/proposers.h"
#include "core/trace/detect/refusals.h"
#include "core/trace/detect/repairs.h"
#include "core/trace/detect/thresholds.h"
#include "core/trace/formats.h"
#include "core/trace/input/encoding.h"
#include "core/trace/program/syntax.h"

namespace clockhand {
namespace {

// A candidate, carried out on the sample.
struct Trial {
  Candidate candidate;
  ReadPlan plan;
  bool reads = false;
  TracePtr steps;  // Null if they are too many.
  std::optional<BadLine> failure;
};

Trial tryOut(const Sample& whole, Candidate candidate) {
  Trial trial{std::move(candidate)};
  const ReadOptions& options = trial.candidate.options;
  try {
    std::optional<Sample> part;
    if (options.lines != whole.given.lines || options.pageSize != whole.given.pageSize)
      part.emplace(whole, options);
    const Sample& sample = part ? *part : whole;
    trial.plan = completePlan(sample, options);
    std::string_view text = sample.head.text;
    if (const auto* binary = std::get_if<BinaryPlan>(&trial.plan.layout);
        binary && !sample.head.whole) {
      text.remove_suffix(text.size() % binary->recordBytes);
    }
    Input input(sample.input, text);
    ReadJob job(input, trial.plan, {.maxReferences = mostTrialReferences, .keepsAddresses = false});
    job.read();
    trial.steps = job.finish().trace;
    trial.reads = trial.steps->referenceCount() > 0;
  } catch (const TooManyReferences&) {
    trial.reads = true;
  } catch (const BadLine& bad) {
    trial.failure = bad;
  } catch (const Error&) {
    trial.reads = false;
  }
  return trial;
}

// Whether they take the same field, and give every policy the same hits and write-backs.
bool comeToTheSame(const Trial& a, const Trial& b) {
  const auto field = [](const ReadPlan& plan) {
    return plan.rows() ? referenceField(plan.rows()->fields) : SIZE_MAX;
  };
  const bool sameField = field(a.plan) == field(b.plan) || !a.plan.rows() || !b.plan.rows();
  return a.steps && b.steps && sameField && std::ranges::equal(a.steps->steps(), b.steps->steps());
}

// Adds those that read the sample, if need be after a repair, and differ from the others.
void addOffers(const Sample& sample, std::span<const Candidate> candidates, double leastSupport,
               std::vector<Trial>& offers) {
  const auto add = [&](const Trial& trial) {
    const auto isSame = [&](const Trial& other) {
      return comeToTheSame(trial, other) || trial.candidate.options == other.candidate.options;
    };
    if (trial.reads && offers.size() <= mostOffers && std::ranges::none_of(offers, isSame))
      offers.push_back(trial);
  };
  for (const Candidate& candidate : candidates) {
    if (candidate.support < leastSupport || offers.size() > mostOffers) break;
    const Trial trial = tryOut(sample, candidate);
    add(trial);
    if (!trial.failure || !trial.plan.rows() || candidate.support < candidates.front().support)
      continue;
    for (Candidate& repair :
         repairsOf(Sample(sample, candidate.options), trial.plan, *trial.failure)) {
      repair.support = candidate.support;
      add(tryOut(sample, repair));
    }
  }
}

std::vector<Alternative> alternativesIn(std::span<const Trial> offers) {
  return transformed(offers.first(std::min(offers.size(), mostOffers)), [](const Trial& trial) {
    return Alternative{trial.candidate.label, trial.candidate.options};
  });
}

// Some of the lines above the rows, and the first rows: "  line 3:  [1] 0  [2] 8003  [3] r".
std::string numberedFields(const RowSample& rows) {
  constexpr std::size_t shownRows = 3;
  constexpr std::size_t shownFields = 8;
  std::string text;
  const std::size_t above = rows.above().size();
  for (std::size_t at = 0; at < std::min(rows.rows.size(), above + shownRows); ++at) {
    const Record& row = rows.rows[at];
    if (at > shownRows && at < above) continue;
    text += fmt::format("\n  line {}:", row.line);
    for (std::size_t field = 0; field < std::min(row.width(), shownFields); ++field) {
      const std::string quoted = inQuotes(row.cells[field]);
      text += fmt::format("  [{}] {}", field + 1, quoted.substr(1, quoted.size() - 2));
    }
    if (row.width() > shownFields) text += "  ...";
  }
  return text;
}

[[noreturn]] void failAsLost(const Sample& sample, const std::string& reason,
                             std::span<const Trial> offers) {
  const Doubt doubt{sample.input.located(reason), alternativesIn(offers)};
  if (!sample.input.isText()) throw ReadError(doubt.withFlags(sample.given), doubt, false);
  const Doubt shown{doubt.reason + numberedFields(sample.rows()), doubt.alternatives};
  throw ReadError(shown.withFlags(sample.given) +
                      "\n--fields gives each field a role (page, address, op, process, size or "
                      "ignore), and --lines chooses the lines to read.",
                  doubt, true);
}

std::string reasonsFor(const Candidate& best, const Candidate& rival) {
  const std::string& own = best.reason;
  if (own.find(rival.reason) != std::string::npos) return own;
  return rival.reason.find(own) != std::string::npos ? rival.reason : own + " " + rival.reason;
}

Candidates detectedCandidates(const Sample& sample) {
  Candidates all;
  if (sample.input.isText()) {
    all = candidatesForAllLines(sample);
    proposeLines(sample, all);
  } else {
    proposeBinary(sample, all);
  }
  sortCandidates(sample, all);
  return all;
}

// What the user has settled is not weighed again.
Candidates candidatesFor(const Sample& sample) {
  const ReadOptions& given = sample.given;
  const std::string format = lowercase(given.format);
  if (!sample.input.isText()) {
    if (!format.empty() && traceFormat(format).isBinary()) return {{given, odds::even}};
    if (const std::string_view kind = foreignKind(sample.head.text); !kind.empty()) {
      sample.input.fail(
          fmt::format("This is {}, not a trace. Save the references as plain text.", kind));
    }
    return given.detects() ? detectedCandidates(sample) : Candidates();
  }
  if (given.detects()) {
    if (c::looksLikeProgram(sample.head.text)) return {{sample.asFormat("c"), odds::decisive}};
    if (const std::string refusal = refusalOf(sample); !refusal.empty()) sample.input.fail(refusal);
    return detectedCandidates(sample);
  }
  Candidates all;
  if (format == "fields" && given.fields.empty()) {
    proposeRows(sample, odds::sure, all);
    for (Candidate& rows : all)
      rows.options = sample.asFields(completePlan(sample, rows.options).rows()->fields);
    return all;
  }
  all.push_back({given, odds::even});
  // A table's other columns may still matter.
  if (given.fields.empty() && (format == "csv" || format.empty()) && sample.rows().pageColumn)
    proposeRows(sample, odds::plausible, all);
  return all;
}

}  // namespace

Choice choosePlan(const Sample& sample) {
  const Candidates all = candidatesFor(sample);
  std::span<const Candidate> left = all;
  // A best candidate that needs the user's choice (!canBeChosen) is skipped if it cannot parse the
  // sample.
  for (; !left.empty() && !left.front().canBeChosen; left = left.subspan(1)) {
    std::vector<Trial> offers;
    addOffers(sample, left, left.front().support, offers);
    if (offers.empty()) continue;
    addOffers(sample, left.subspan(1), left.front().support * offerShare, offers);
    failAsLost(sample, left.front().reason, offers);
  }
  if (left.empty()) {
    failAsLost(sample,
               sample.input.isText() ? "Say what each field of a row holds."
                                     : "This is binary data, not a trace in a known format.",
               {});
  }
  const Candidate& best = left.front();
  const bool hasRival = left.size() > 1 && left[1].support >= best.support * doubtShare;
  if (!hasRival) return {completePlan(sample, best.options)};
  std::vector<Trial> offers{tryOut(sample, best)};
  // If the best candidate fails, return it anyway: its reader then reports the bad line.
  if (!offers.front().reads) return {completePlan(sample, best.options)};
  addOffers(sample, left.subspan(1), best.support * doubtShare, offers);
  if (offers.size() == 1) return {offers.front().plan};
  addOffers(sample, left.subspan(1), best.support * doubtShare * odds::plausible, offers);
  const Candidate& rival = offers[1].candidate;
  const std::string reasons = reasonsFor(best, rival);
  if (best.support > odds::even && rival.support >= best.support * tieShare) {
    failAsLost(sample, std::string(trimmed("It is not clear what each field holds. " + reasons)),
               offers);
  }
  const std::string how =
      fmt::format("It was read as {}. {}", offers.front().plan.description(), reasons);
  return {offers.front().plan,
          Doubt{std::string(trimmed(how)), alternativesIn(std::span(offers).subspan(1))}};
}

void failWithOffers(const Sample& sample, const ReadPlan& failed, const BadLine& bad,
                    bool nearEnd) {
  const Sample longer(sample, sample.asFormat({}), bad.text());
  std::vector<Trial> offers;
  Candidates repairs = repairsOf(longer, failed, bad);
  addOffers(longer, repairs, 0, offers);
  const Candidates others = detectedCandidates(longer);
  if (offers.empty()) addOffers(longer, others, others.front().support * offerShare, offers);
  if (const auto before = nearEnd ? stopBefore(sample, bad) : std::nullopt)
    addOffers(sample, {&*before, 1}, 0, offers);
  std::erase_if(offers,
                [&](const Trial& trial) { return trial.candidate.options == sample.given; });
  std::string message = bad.what();
  if (offers.empty() && !failed.rows()) message += hintOnItem(sample.head, bad);
  const Doubt doubt{message, alternativesIn(offers)};
  throw ReadError(doubt.withFlags(sample.given), doubt, false);
}

TracePtr stepsOnSample(const Sample& sample, const ReadOptions& options) {
  const Trial trial = tryOut(sample, {options});
  return trial.reads ? trial.steps : nullptr;
}

}  // namespace clockhand
