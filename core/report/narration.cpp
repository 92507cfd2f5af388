#include "core/report/narration.h"

#include <algorithm>
#include <cctype>

#include <fmt/core.h>

#include "core/base/text.h"

namespace clockhand {
namespace {

using Kind = Event::Kind;

// A sweep of more frames than this is one beat, not one for each frame.
constexpr std::size_t longestPlayedRun = 12;
constexpr std::size_t longestEnumeration = 6;

// The engine's own actions read the same under every policy.
bool isCommon(Action action) {
  const Kind kind = action.front().kind;
  return kind == Kind::hit || kind == Kind::miss || kind == Kind::sync || kind == Kind::flush ||
         kind == Kind::writeBack || kind == Kind::evict || kind == Kind::dirtyBit;
}

std::string missPattern(const Replay& replay) {
  const std::string miss = "Page {page} is not in the cache: a miss.";
  if (!findEvent(replay.events, Kind::load)) return miss + " With no frames, nothing is loaded.";
  return findEvent(replay.events, Kind::evict) ? miss : miss + " A frame is empty.";
}

std::string commonPattern(Action action, bool many, const Replay& replay) {
  switch (action.front().kind) {
    case Kind::hit:
      return "Page {page} is in frame {frame}: a hit.";
    case Kind::miss:
      return missPattern(replay);
    case Kind::dirtyBit:
      return "The write sets its dirty bit.";
    case Kind::writeBack:
      return many ? "The dirty {pages} are written back to disk."
                  : "Page {page} is dirty, so it is written back to disk.";
    case Kind::evict:
      return findEvent(action, Kind::remember)
                 ? "Page {page} leaves frame {frame}; only its name is kept, as a ghost."
                 : "Page {page} leaves frame {frame}.";
    case Kind::sync:
      return findEvent(replay.events, Kind::writeBack)
                 ? "A sync writes back every dirty page and leaves it cached."
                 : "A sync, but no page is dirty, so there is nothing to write back.";
    default:
      return "The flush empties the cache and returns it to its starting state.";
  }
}

void replaceAll(std::string& text, std::string_view old, std::string_view replacement) {
  for (std::size_t at = 0; (at = text.find(old, at)) != std::string::npos;) {
    text.replace(at, old.size(), replacement);
    at += replacement.size();
  }
}

// "frames 2, 3 and 1", or "57 frames (2, 3, …, 58)".
std::string enumerate(std::string_view noun, std::span<const Action> run, const auto& nameOf) {
  if (run.size() > longestEnumeration) {
    return fmt::format("{} ({}, {}, …, {})", counted(run.size(), noun), nameOf(run[0]),
                       nameOf(run[1]), nameOf(run.back()));
  }
  std::vector<std::string> names;
  for (const Action action : run) names.push_back(nameOf(action));
  return fmt::format("{}s {}", noun, listed(names));
}

}  // namespace

Narrator::Narrator(const Trace& trace, const PolicySpec& spec)
    : names_(&trace.names()), rule_(spec.rule()), stepNoun_(stepNoun(trace)) {}

Narrator::Narrator(const PageNames& names, const PolicySpec& spec, std::string noun)
    : names_(&names), rule_(spec.rule()), pageNoun_(std::move(noun)) {}

std::vector<Beat> Narrator::beats(const Replay& replay) const {
  return tell(replay, longestPlayedRun);
}

std::string Narrator::summary(const Replay& replay) const {
  std::string paragraph;
  for (const Beat& beat : tell(replay, 1)) {
    if (replay.events[beat.begin].kind == Kind::evict) continue;  // The victim was just named.
    paragraph += (paragraph.empty() ? "" : " ") + beat.sentence;
  }
  return paragraph;
}

std::vector<Beat> Narrator::tell(const Replay& replay, std::size_t longestUnmerged) const {
  const std::vector<Action> actions = actionsOf(replay.events);
  Picture picture = replay.before;
  std::vector<Beat> beats;
  const auto add = [&](std::span<const Action> run) {
    const std::size_t begin = beats.empty() ? 0 : beats.back().end;
    std::size_t end = begin;
    for (const Action action : run) end += action.size();
    picture.apply(std::span(replay.events).subspan(begin, end - begin));
    beats.push_back({begin, end, run[0][0].line, fill(pattern(run, replay), run, picture)});
  };

  for (auto first = actions.begin(); first != actions.end();) {
    const auto last = std::find_if(first, actions.end(), [&](Action action) {
      return action[0].kind != (*first)[0].kind || action[0].line != (*first)[0].line;
    });
    const std::span<const Action> run(first, last);
    if (run.size() > longestUnmerged && !pattern(run, replay).empty()) {
      add(run);
    } else {
      for (std::size_t i = 0; i < run.size(); ++i) add(run.subspan(i, 1));
    }
    first = last;
  }
  return beats;
}

std::string Narrator::pattern(std::span<const Action> run, const Replay& replay) const {
  const Action action = run.front();
  if (isCommon(action)) return commonPattern(action, run.size() > 1, replay);
  const RuleLine& line = rule_[action.front().line];
  if (run.size() > 1) return line.saysOfMany;
  return findEvent(action, Kind::dirtyBit) ? line.says + " The write sets its dirty bit."
                                           : line.says;
}

std::string Narrator::fill(std::string_view pattern, std::span<const Action> run,
                           const Picture& after) const {
  const auto pageOf = [&](Action action) { return spokenName(*names_, action.front().page); };
  const auto frameOf = [](Action action) { return std::to_string(action.front().slot + 1); };
  const Event& subject = run.front().front();
  const auto field = [&](std::string_view name) -> std::string {
    if (name == "page") return pageOf(run.front());
    if (name == "frame") return frameOf(run.front());
    if (name == "pages") return enumerate(pageNoun_, run, pageOf);
    if (name == "frames") return enumerate("frame", run, frameOf);
    if (name == "note") return after.noteText(after.entries[subject.slot].note);
    if (name == "gauge") return after.gauge->levelText();
    if (name == "value") return std::to_string(subject.value);
    if (name == "step") return stepNoun_;
    throw std::logic_error(fmt::format("A rule's sentence has the unknown field {{{}}}", name));
  };

  std::string capitalNoun = pageNoun_;
  capitalNoun[0] = static_cast<char>(std::toupper(capitalNoun[0]));
  std::string sentence;
  while (!pattern.empty()) {
    std::string words(pattern.substr(0, pattern.find('{')));
    pattern.remove_prefix(words.size());
    replaceAll(words, "page", pageNoun_);
    replaceAll(words, "Page", capitalNoun);
    sentence += words;
    if (pattern.empty()) break;
    const std::size_t close = pattern.find('}');
    sentence += field(pattern.substr(1, close - 1));
    pattern.remove_prefix(close + 1);
  }
  return sentence;
}

std::string stepNoun(const Trace& trace) {
  return trace.referenceCount() == trace.length() ? "reference" : "step";
}

std::string spokenName(const PageNames& names, PageId page) {
  constexpr std::size_t longest = 32;
  std::string name = names.text(page);
  const bool plain = names.key(page).kind != PageKey::Kind::name ||
                     name.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789") == name.npos;
  if (name.size() > longest) {
    std::size_t cut = longest;
    while (cut > 0 && (name[cut] & 0xC0) == 0x80) --cut;  // Not inside a UTF-8 character.
    name = name.substr(0, cut) + "…";
  }
  for (char control = 0; control < ' '; ++control) {
    if (name.find(control) != name.npos)
      replaceAll(name, {&control, 1}, std::string{'^', static_cast<char>(control + '@')});
  }
  return plain ? name : fmt::format("“{}”", name);
}

}  // namespace clockhand
