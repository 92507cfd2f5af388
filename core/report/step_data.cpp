// The steps for programs: a CSV row or a JSON object for each.

#include <algorithm>

#include <fmt/core.h>

#include "core/report/step_records.h"
#include "core/report/table_escape.h"
#include "core/report/table_writers.h"

namespace clockhand {
namespace {

using Kind = Event::Kind;

bool isRing(const Picture& picture) {
  return picture.shape == Picture::Shape::ring;
}

bool hasHand(const Picture& picture) {
  return picture.hand < picture.frameCount;
}

// "next_use"
std::string noteKey(const Picture& picture) {
  std::string key(picture.noteName);
  std::ranges::replace(key, ' ', '_');
  return key;
}

// Empty where there is no page, or no next use.
std::string noteValue(const Picture& picture, const Picture::Entry& entry) {
  const bool unused = picture.noteStyle == Picture::NoteStyle::nextUse && entry.note == never;
  return entry.empty() || unused ? "" : std::to_string(entry.note);
}

// Gives `add(key, cell)` each field of the current step, so that header and rows cannot differ.
void csvFields(const StepWalker& walker, const auto& add) {
  const StepRecord& record = walker.current();
  const Picture& after = record.after;
  const auto page = [&](PageId id) { return id == noPage ? Cell() : textCell(walker.name(id)); };
  const auto eachFrame = [&](std::string_view prefix, const auto& cellOf) {
    for (Frame frame = 0; frame < walker.shownFrames(); ++frame) {
      add(fmt::format("{}_{}", prefix, frame + 1), cellOf(after.frame(frame)));
    }
  };
  const bool reference = record.step.hasPage();
  add("step", numberCell(record.number));
  add("op", textCell(opName(record.step.op())));
  add("page", page(reference ? record.step.page() : noPage));
  add("hit", reference ? numberCell(record.outcome.has(Outcome::hit)) : Cell());
  add("evicted", page(record.evicted));
  add("write_backs", numberCell(std::ranges::count(record.events, Kind::writeBack, &Event::kind)));
  if (isRing(after)) add("hand", hasHand(after) ? numberCell(after.hand + 1) : Cell());
  using Entry = const Picture::Entry&;
  eachFrame("frame", [&](Entry entry) { return page(entry.page); });
  if (!after.bitLetter.empty()) {
    eachFrame("ref_bit", [](Entry entry) { return numberCell(entry.referenced); });
  }
  if (walker.hasWrites()) {
    eachFrame("dirty", [](Entry entry) { return numberCell(entry.dirty); });
  }
  if (after.noteStyle != Picture::NoteStyle::none) {
    eachFrame(noteKey(after), [&](Entry entry) { return decimalCell(noteValue(after, entry)); });
  }
  if (walker.options().explain) add("explanation", textCell(record.explanation));
}

std::string_view nameOf(Kind kind) {
  constexpr std::string_view names[] = {
      "hit",        "miss",  "sync",  "flush",    "announce", "inspect",       "victim",
      "write_back", "evict", "load",  "remember", "forget",   "reference_bit", "dirty_bit",
      "note",       "hand",  "gauge", "enter",    "move",     "leave"};
  static_assert(std::size(names) == static_cast<std::size_t>(Kind::leave) + 1);
  return names[static_cast<int>(kind)];
}

class JsonStep {
 public:
  JsonStep(const StepWalker& walker, const Rule& rule)
      : walker_(walker), rule_(rule), record_(walker.current()), after_(record_.after) {}

  std::string text() const {
    const bool reference = record_.step.hasPage();
    const char* hit = record_.outcome.has(Outcome::hit) ? "true" : "false";
    std::string json = fmt::format(
        R"({{"step": {}, "op": "{}", "page": {}, "hit": {}, "evicted": {}, "frames": {})",
        record_.number, opName(record_.step.op()), page(reference ? record_.step.page() : noPage),
        reference ? hit : "null", page(record_.evicted),
        eachFrame([this](const Picture::Entry& entry) { return page(entry.page); }));
    json += policyState();
    json += ", \"events\": " + array(record_.events, [this](const Event& e) { return event(e); });
    if (walker_.options().explain) json += ", \"explanation\": " + jsonString(record_.explanation);
    return json + '}';
  }

 private:
  static std::string array(const auto& items, const auto& textOf) {
    std::string json = "[";
    for (const auto& item : items) json += (json.size() > 1 ? ", " : "") + textOf(item);
    return json + ']';
  }

  std::string eachFrame(const auto& textOf) const {
    std::string json = "[";
    for (Frame frame = 0; frame < after_.frameCount; ++frame) {
      if (frame > 0) json += ", ";
      json += textOf(after_.frame(frame));
    }
    return json + ']';
  }

  std::string page(PageId id) const { return id == noPage ? "null" : jsonString(walker_.name(id)); }

  std::string policyState() const {
    using Entry = const Picture::Entry&;
    std::string json;
    if (isRing(after_)) {
      json += ", \"hand\": " + (hasHand(after_) ? std::to_string(after_.hand + 1) : "null");
    }
    if (!after_.bitLetter.empty()) {
      json +=
          ", \"ref_bits\": " + eachFrame([](Entry each) { return each.referenced ? '1' : '0'; });
    }
    json += ", \"dirty_bits\": " + eachFrame([](Entry each) { return each.dirty ? '1' : '0'; });
    if (after_.noteStyle != Picture::NoteStyle::none) {
      json += fmt::format(", \"{}\": {}", noteKey(after_), eachFrame([this](Entry entry) {
                            const std::string value = noteValue(after_, entry);
                            return value.empty() ? "null" : value;
                          }));
    }
    if (after_.lists.empty()) return json;
    return json + ", \"lists\": " + array(after_.lists, [this](const Picture::List& list) {
             return fmt::format(
                 R"({{"title": {}, "pages": {}}})", jsonString(list.title),
                 array(list.slots, [this](Slot slot) { return page(after_.entries[slot].page); }));
           });
  }

  std::string event(const Event& event) const {
    const auto isAny = [&](auto... kinds) { return ((event.kind == kinds) || ...); };
    std::string json = fmt::format(R"({{"kind": "{}")", nameOf(event.kind));
    // A ring's hand may rest on a frame beyond those that can fill, where no ghost is.
    if (event.slot < (isRing(after_) ? after_.frameCount : after_.room)) {
      json += fmt::format(", \"frame\": {}", event.slot + 1);
    }
    if (event.page != noPage) json += ", \"page\": " + page(event.page);
    if (isAny(Kind::announce, Kind::referenceBit, Kind::dirtyBit)) {
      json += fmt::format(", \"value\": {}", event.value);
    } else if (isAny(Kind::note)) {
      const std::string value = noteValue(after_, {.page = event.page, .note = event.value});
      json += ", \"value\": " + (value.empty() ? "null" : value);
    } else if (isAny(Kind::gauge)) {
      json += fmt::format(", \"value\": {}", event.level);
    }
    if (isAny(Kind::move, Kind::leave)) {
      json += ", \"from\": " + jsonString(after_.lists[event.from].title);
    }
    if (isAny(Kind::move, Kind::enter)) {
      json += ", \"to\": " + jsonString(after_.lists[event.to].title);
    }
    if (event.line < rule_.size()) json += fmt::format(", \"line\": {}", event.line + 1);
    return json + '}';
  }

  const StepWalker& walker_;
  const Rule& rule_;
  const StepRecord& record_;
  const Picture& after_;
};

}  // namespace

void writeStepsAsCsv(StepWalker& walker, const TextSink& sink) {
  std::vector<Column> columns;
  csvFields(walker, [&](const std::string& key, const Cell&) { columns.push_back({key}); });
  sink(csvHeader(columns));
  std::vector<Cell> cells;
  while (walker.remaining() > 0) {
    walker.next();
    cells.clear();
    csvFields(walker, [&](const std::string&, Cell cell) { cells.push_back(std::move(cell)); });
    sink(csvRow(cells));
  }
}

void writeStepsAsJson(StepWalker& walker, const TextSink& sink) {
  const Timeline& timeline = walker.timeline();
  const Rule rule = timeline.spec().rule();
  std::string lines;
  for (const RuleLine& line : rule) lines += (lines.empty() ? "" : ", ") + jsonString(line.text);
  sink(fmt::format("{{\n  \"policy\": {},\n  \"frames\": {},\n  \"rule\": [{}],\n  \"steps\": [",
                   jsonString(timeline.spec().text()), timeline.frames(), lines));
  for (const char* separator = "\n    "; walker.remaining() > 0; separator = ",\n    ") {
    walker.next();
    sink(separator + JsonStep(walker, rule).text());
  }
  sink("\n  ]\n}\n");
}

}  // namespace clockhand
