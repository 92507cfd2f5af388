#include "core/trace/read/list_steps.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/syntax/characters.h"

namespace clockhand {
namespace {

constexpr std::uint64_t placeOfZero = std::uint64_t{1} << 63;
constexpr std::size_t mostHeldParts = 10'000;
constexpr std::uint64_t mostNotedExpansions = 4;

// The pages from 0 to `last`; of many, the first three and the last.
template <class PageAt>
std::string abridged(std::uint64_t last, PageAt pageAt) {
  std::vector<std::string> shown;
  for (std::uint64_t at = 0; at <= last; at = at == 2 && last > 4 ? last : at + 1) {
    if (at == last && last > 4) shown.emplace_back("…");
    shown.push_back(pageAt(at));
  }
  return fmt::format("{}", fmt::join(shown, ", "));
}

}  // namespace

std::optional<std::uint64_t> ListSteps::Series::placeOf(const PageKey& key) const {
  const bool isNumber = key.kind == PageKey::Kind::number;
  if (kind == Kind::numbers) return isNumber ? std::optional(key.magnitude) : std::nullopt;
  if (kind == Kind::signedNumbers) {
    if (key.kind == PageKey::Kind::negative) return placeOfZero - key.magnitude;
    return isNumber && key.magnitude < placeOfZero ? std::optional(placeOfZero + key.magnitude)
                                                   : std::nullopt;
  }
  if (kind == Kind::letters) {
    const int place = key.name.size() == 1 ? key.name.front() - prefix.front() : -1;
    return place >= 0 && place < 26 ? std::optional<std::uint64_t>(place) : std::nullopt;
  }
  if (isNumber || !key.name.starts_with(prefix)) return std::nullopt;
  return parseUnsigned(key.name.substr(prefix.size()));
}

ListSteps::Step ListSteps::Series::stepAt(Op op, std::uint64_t place) const {
  using PageKind = PageKey::Kind;
  if (kind == Kind::numbers) return {op, PageKind::number, place};
  if (kind == Kind::letters)
    return {op, PageKind::name, 0, {static_cast<char>(prefix.front() + place)}};
  if (kind == Kind::numbered)
    return {op, PageKind::name, 0, fmt::format("{}{:0{}}", prefix, place, width)};
  if (place < placeOfZero) return {op, PageKind::negative, placeOfZero - place};
  return {op, PageKind::number, place - placeOfZero};
}

ListSteps::Series ListSteps::seriesOf(const PageKey& first, const PageKey& last) {
  using Kind = Series::Kind;
  if (first.kind != PageKey::Kind::name) {
    const bool isSigned =
        first.kind == PageKey::Kind::negative || last.kind == PageKey::Kind::negative;
    return {isSigned ? Kind::signedNumbers : Kind::numbers};
  }
  if (first.name.size() == 1) return {Kind::letters, first.name.front() < 'a' ? "A" : "a"};
  const std::size_t letters = first.name.find_last_not_of(decimalDigits) + 1;
  Series series{Kind::numbered, std::string(first.name.substr(0, letters)), 1};
  // As in P01..P12.
  for (const std::string_view name : {first.name, last.name}) {
    if (name.size() > letters && name[letters] == '0') series.width = name.size() - letters;
  }
  return series;
}

void ListSteps::add(LineNumber line, Op op, const PageKey& key) {
  remember(op, key);
  if (held_.empty()) return addNow(line, op, key);
  hold({.line = line, .step = recent_.back()}, pageText(key, false));
}

void ListSteps::addNumbers(std::span<std::uint64_t> numbers, std::span<const Op> ops) {
  for (std::size_t at = numbers.size() - std::min(numbers.size(), recent_.size());
       at < numbers.size(); ++at) {
    remember(ops.empty() ? Op::read : ops[at], {.magnitude = numbers[at]});
  }
  job_.addNumbers(numbers, ops);
}

void ListSteps::followBrackets(const Token& token) {
  groupStart_.reset();
  for (std::uint64_t left = token.closed; left > 0;) {
    groupStart_.reset();
    if (open_.empty()) break;
    groupStart_ = open_.back().position;
    const std::uint64_t count = std::min(left, open_.back().count);
    left -= count;
    open_.back().count -= count;
    if (open_.back().count == 0) open_.pop_back();
  }
  if (token.opened > 0) open_.push_back({length(), token.opened});
}

void ListSteps::fillUpTo(const Token& dots, const Token& endToken, const Item& end) {
  const Step start = recent_.back();
  const bool hexadecimal = job_.builder.names().hexadecimal();
  const bool hasStart = start.op == Op::read || start.op == Op::write;
  const std::string written =
      fmt::format("{}{}{}", hasStart ? pageText(start.key(), hexadecimal) : "", dots.written(),
                  endToken.written());
  const Series series = seriesOf(start.key(), end.key);
  const auto from = series.placeOf(start.key());
  // The end of "a1..20" may leave out the prefix.
  const bool isShortened =
      series.kind == Series::Kind::numbered && end.key.kind == PageKey::Kind::number;
  const auto to = isShortened ? end.key.magnitude : series.placeOf(end.key);
  if (!hasStart || !from || !to || end.kind == Item::Kind::command ||
      (end.marked && end.op != start.op)) {
    job_.input.fail(dots.line,
                    fmt::format("{} is not a range. Both ends must be alike, as in 1..9, "
                                "A..E, a1..a20 or W1..W9.",
                                inQuotes(written)));
  }

  const bool rises = *to > *from;
  const std::uint64_t distance = rises ? *to - *from : *from - *to;
  std::uint64_t gap = 1;
  const bool isEllipsis = dots.text != ".." || dots.punctuated;
  const Step& earlier = recent_.front();
  if (const auto before = series.placeOf(earlier.key());
      isEllipsis && before && earlier.op == start.op && *before != *from &&
      (*from > *before) == rises) {
    const std::uint64_t usual = rises ? *from - *before : *before - *from;
    if (distance % usual == 0) gap = usual;
  }
  const std::uint64_t count = distance / gap;
  const std::uint64_t stride = rises ? gap : 0 - gap;
  hold({Held::Kind::range, dots.line, count, start, series, *from + stride, stride}, written);

  // The run of "a1, a2, …, a20" starts one page earlier.
  const bool hasLead =
      isEllipsis && earlier.op == start.op && series.placeOf(earlier.key()) == *from - stride;
  const auto pageAt = [&](std::uint64_t at) {
    return pageText(series.stepAt(start.op, *from + (at - (hasLead ? 1 : 0)) * stride).key(),
                    hexadecimal);
  };
  const std::uint64_t last = count + (hasLead ? 1 : 0);
  const std::string run = hasLead ? fmt::format("{}, {}, {}, {}", pageAt(0), pageAt(1),
                                                dots.written(), endToken.written())
                                  : written;
  noteExpansion(fmt::format("{} was read as {}: {}.", inQuotes(run), counted(last + 1, "reference"),
                            abridged(last, pageAt)));
  if (count > 0) recent_ = {series.stepAt(start.op, *to - stride), series.stepAt(start.op, *to)};
}

void ListSteps::repeat(const Token& times) {
  const bool ofOneStep = times.closed == 0 && length() > 0;
  if (ofOneStep) groupStart_ = length() - 1;
  if (!groupStart_) {
    job_.input.fail(times.line, fmt::format("{} follows a bracket that was never opened. Write a "
                                            "repeat as (1 2 3)x4.",
                                            inQuotes(times.written())));
  }
  const std::uint64_t count = parseUnsigned(times.text).value_or(UINT64_MAX);
  if (count == 0) {
    job_.input.fail(times.line, fmt::format("{} would repeat nothing. The least is x1.",
                                            inQuotes(times.written())));
  }
  const std::uint64_t steps = length() - *groupStart_;
  const std::uint64_t more =
      steps > 0 && count - 1 > UINT64_MAX / steps ? UINT64_MAX : steps * (count - 1);
  hold({.kind = Held::Kind::copy, .line = times.line, .count = more, .first = *groupStart_},
       times.written());
  noteExpansion(fmt::format("{} was read as a repeat: {} {}, {} in all.", inQuotes(times.written()),
                            counted(steps, "step"), ofOneStep ? "before it" : "in brackets",
                            counted(count, "time")));
}

void ListSteps::finish() {
  release();
  if (expansions_ <= mostNotedExpansions) return;
  job_.input.note(fmt::format("{} written out in the same way.",
                              counted(expansions_ - mostNotedExpansions, "more range or repeat was",
                                      "more ranges or repeats were")));
}

void ListSteps::remember(Op op, const PageKey& key) {
  std::swap(recent_.front(), recent_.back());
  Step& last = recent_.back();
  last.op = op;
  last.kind = key.kind;
  last.magnitude = key.magnitude;
  last.name = key.name;
}

void ListSteps::hold(Held part, std::string_view written) {
  if (held_.size() == mostHeldParts) release();
  const bool isCommand = part.kind == Held::Kind::step && !Reference(part.step.op).hasPage();
  const std::uint64_t left = job_.builder.referencesLeft();
  if (!isCommand && (heldSteps_ > left || part.count > left - heldSteps_))
    job_.failAtLimit(part.line, written);
  heldSteps_ += part.count;
  held_.push_back(std::move(part));
}

void ListSteps::release() {
  for (const Held& part : held_) {
    for (std::uint64_t at = 0; at < part.count; ++at) {
      job_.input.stopIfCancelled();
      if (part.kind == Held::Kind::copy) {
        const Reference step = job_.builder.step(static_cast<Position>(part.first + at));
        job_.builder.noteAddress(job_.builder.offsetAt(static_cast<Position>(part.first + at)));
        job_.add(part.line, step.op(), step.page());
      } else if (part.kind == Held::Kind::range) {
        addNow(part.line, part.step.op,
               part.series.stepAt(part.step.op, part.first + at * part.stride).key());
      } else {
        addNow(part.line, part.step.op, part.step.key());
      }
    }
  }
  held_.clear();
  heldSteps_ = 0;
}

void ListSteps::addNow(LineNumber line, Op op, PageKey key) {
  if (!Reference(op).hasPage()) return job_.add(line, op);
  job_.builder.noteAddress(key.magnitude);
  key.magnitude /= job_.plan.pageSize.value_or(1);
  job_.add(line, op, job_.builder.page(key));
}

void ListSteps::noteExpansion(const std::string& sentence) {
  if (contains(job_.input.notes(), sentence, &Note::text)) return;
  if (++expansions_ <= mostNotedExpansions) job_.input.note(sentence, Note::Kind::notation);
}

}  // namespace clockhand
