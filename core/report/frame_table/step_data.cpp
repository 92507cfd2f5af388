// The steps for programs: a CSV row or a JSON object for each.

#include <algorithm>
#include <iterator>
#include <list>
#include <ranges>
#include <unordered_map>

#include <fmt/format.h>

#include "core/report/frame_table/step_records.h"
#include "core/report/results.h"
#include "core/report/tables/escape.h"
#include "core/report/tables/writers.h"

namespace clockhand {
namespace {

using Kind = Event::Kind;

// The numbers that CSV and JSON share. Each is empty where the step has none.

// With sets, that of the step's set.
std::string handNumber(const StepRecord& record) {
  const Slot hand = record.set ? record.after.handOf(*record.set) : record.after.hand;
  return hand < record.after.frameCount ? std::to_string(hand + 1) : "";
}

std::string hitLevelNumber(const StepRecord& record) {
  const int level = record.outcome.hitLevel();
  return level > 0 ? std::to_string(level) : "";
}

std::string setNumber(const StepRecord& record) {
  return record.set ? std::to_string(*record.set) : "";
}

std::string noteNumber(const Picture& picture, const Picture::Entry& entry) {
  const auto value = picture.noteValue(entry.note);
  return entry.empty() || !value ? "" : std::to_string(*value);
}

std::string orNull(const std::string& number) {
  return number.empty() ? "null" : number;
}

// False for the page and the set, which have fields of their own even without addresses.
bool isOwnField(const StepFact& fact) {
  return fact.key != "page" && fact.key != "set";
}

PageId firstVictim(const StepRecord& record) {
  return record.evicted.empty() ? noPage : record.evicted.front();
}

// "next_use"
std::string noteKey(const Picture& picture) {
  std::string key(picture.noteName);
  std::ranges::replace(key, ' ', '_');
  std::ranges::replace(key, '-', '_');
  return key;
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
  add("evicted", page(firstVictim(record)));
  add("write_backs", numberCell(record.writtenBack.size()));
  if (after.hasRings()) add("hand", decimalCell(handNumber(record)));
  using Entry = const Picture::Entry&;
  eachFrame("frame", [&](Entry entry) { return page(entry.page); });
  if (!after.bitLetter.empty()) {
    eachFrame("ref_bit", [](Entry entry) { return numberCell(entry.referenced); });
  }
  if (walker.hasWrites()) {
    eachFrame("dirty", [](Entry entry) { return numberCell(entry.dirty); });
  }
  if (after.noteStyle != Picture::NoteStyle::none) {
    eachFrame(noteKey(after), [&](Entry entry) { return decimalCell(noteNumber(after, entry)); });
  }
  if (walker.options().explain) add("explanation", textCell(record.explanation));
  if (walker.hasLevels()) add("hit_level", decimalCell(hitLevelNumber(record)));
  if (walker.variesInSize()) {
    add("evicted_all", textCell(walker.names(record.evicted, " ")));
    add("resident", numberCell(after.held()));
  }
  if (!after.sets.empty()) add("set", decimalCell(setNumber(record)));
  for (const StepFact& fact : record.facts) {
    if (isOwnField(fact)) add(std::string(fact.key), fact.cell);
  }
}

std::string_view nameOf(Kind kind) {
  constexpr std::string_view names[] = {
      "hit",      "miss",       "sync",          "flush",      "announce",
      "inspect",  "victim",     "write_back",    "evict",      "load",
      "remember", "forget",     "reference_bit", "dirty_bit",  "note",
      "hand",     "gauge",      "enter",         "move",       "leave",
      "pick_set", "level_miss", "direct_write",  "invalidate", "tree_bit"};
  static_assert(std::size(names) == static_cast<std::size_t>(Kind::treeBit) + 1);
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
        reference ? hit : "null", page(firstVictim(record_)),
        eachFrame([this](const Picture::Entry& entry) { return page(entry.page); }));
    json += policyState();
    json +=
        ", \"events\": " + jsonArray(record_.events, [this](const Event& e) { return event(e); });
    if (walker_.options().explain) json += ", \"explanation\": " + jsonString(record_.explanation);
    if (walker_.hasLevels()) json += ", \"hit_level\": " + orNull(hitLevelNumber(record_));
    if (walker_.variesInSize()) {
      json += fmt::format(R"(, "evicted_all": {}, "resident": {})",
                          jsonArray(record_.evicted, [this](PageId id) { return page(id); }),
                          after_.held());
    }
    if (!after_.sets.empty()) json += ", \"set\": " + orNull(setNumber(record_));
    for (const StepFact& fact : record_.facts) {
      std::string value =
          fact.key == "element" ? jsonString(fact.cell.text) : orNull(fact.cell.value());
      if (fact.key == "tlb_hit" && reference) value = value == "1" ? "true" : "false";
      if (isOwnField(fact)) json += fmt::format(", \"{}\": {}", fact.key, value);
    }
    return json + '}';
  }

 private:
  std::string eachFrame(const auto& jsonOf) const {
    return jsonArray(std::views::iota(Frame{0}, after_.frameCount),
                     [&](Frame frame) { return jsonOf(after_.frame(frame)); });
  }

  std::string page(PageId id) const { return id == noPage ? "null" : jsonString(walker_.name(id)); }

  std::string policyState() const {
    using Entry = const Picture::Entry&;
    std::string json;
    if (after_.hasRings()) json += ", \"hand\": " + orNull(handNumber(record_));
    if (!after_.bitLetter.empty()) {
      json +=
          ", \"ref_bits\": " + eachFrame([](Entry each) { return each.referenced ? '1' : '0'; });
    } else if (after_.hasRings()) {  // Its counts stand in for the bits.
      json += ", \"ref_bits\": " + eachFrame([](Entry each) { return std::to_string(each.note); });
    }
    json += ", \"dirty_bits\": " + eachFrame([](Entry each) { return each.dirty ? '1' : '0'; });
    if (after_.noteStyle != Picture::NoteStyle::none) {
      const auto note = [this](Entry each) { return orNull(noteNumber(after_, each)); };
      json += fmt::format(", \"{}\": {}", noteKey(after_), eachFrame(note));
    }
    const std::vector<Picture::List>& lists =
        record_.set ? after_.listsOf(*record_.set) : after_.lists;
    if (lists.empty()) return json;
    return json + ", \"lists\": " + jsonArray(lists, [this](const Picture::List& list) {
             return fmt::format(R"({{"title": {}, "pages": {}}})", jsonString(list.title),
                                jsonArray(list.slots, [this](Slot slot) {
                                  return page(after_.entries[slot].page);
                                }));
           });
  }

  std::string event(const Event& event) const {
    const auto isAny = [&](auto... kinds) { return ((event.kind == kinds) || ...); };
    std::string json = fmt::format(R"({{"kind": "{}")", nameOf(event.kind));
    // A ring's hand may rest on a frame beyond those that can fill, where no ghost is.
    if (event.slot < (after_.hasRings() ? after_.frameCount : after_.room)) {
      json += fmt::format(", \"frame\": {}", event.slot + 1);
    }
    if (event.page != noPage) json += ", \"page\": " + page(event.page);
    if (isAny(Kind::announce, Kind::referenceBit, Kind::dirtyBit, Kind::pickSet, Kind::levelMiss)) {
      json += fmt::format(", \"value\": {}", event.value);
    } else if (isAny(Kind::treeBit)) {
      json += fmt::format(R"(, "node": {}, "value": {})", event.value / 2, event.value % 2);
    } else if (isAny(Kind::note)) {
      json +=
          ", \"value\": " + orNull(noteNumber(after_, {.page = event.page, .note = event.value}));
    } else if (isAny(Kind::gauge)) {
      json += fmt::format(", \"value\": {}", event.level);
    }
    if (isAny(Kind::move, Kind::leave)) {
      json += ", \"from\": " + jsonString(after_.listsOf(event.set)[event.from].title);
    }
    if (isAny(Kind::move, Kind::enter)) {
      json += ", \"to\": " + jsonString(after_.listsOf(event.set)[event.to].title);
    }
    if (event.line < rule_.size()) json += fmt::format(", \"line\": {}", event.line + 1);
    return json + '}';
  }

  const StepWalker& walker_;
  const Rule& rule_;
  const StepRecord& record_;
  const Picture& after_;
};

// The keys of all the walkers. One that is new stands after the key that it follows in its own row.
std::vector<Column> joinedColumns(const StepWalkers& walkers, const auto& fieldsOf) {
  std::list<Column> columns;
  std::unordered_map<std::string, std::list<Column>::iterator> places;
  for (const StepWalker& walker : walkers) {
    auto next = columns.begin();
    fieldsOf(walker, [&](const std::string& key, const Cell&) {
      const auto [place, isNew] = places.try_emplace(key);
      if (isNew) place->second = columns.insert(next, {key});
      next = std::next(place->second);
    });
  }
  return {columns.begin(), columns.end()};
}

void writeJsonObject(StepWalker& walker, std::string_view indent, const TextSink& sink) {
  const Timeline& timeline = walker.timeline();
  const Rule rule = timeline.spec().rule();
  const std::string lines =
      jsonArray(rule, [](const RuleLine& line) { return jsonString(line.text); });
  sink(fmt::format(
      "{0}{{\n{0}  \"policy\": {1},\n{0}  \"frames\": {2},\n{0}  \"rule\": {3},\n{0}  \"steps\": "
      "[",
      indent, jsonString(timeline.spec().text()),
      timeline.frames() == unlimitedFrames ? "null" : std::to_string(timeline.frames()), lines));
  for (const char* separator = ""; walker.remaining() > 0; separator = ",") {
    walker.next();
    sink(fmt::format("{}\n{}    {}", separator, indent, JsonStep(walker, rule).text()));
  }
  sink(fmt::format("\n{0}  ]\n{0}}}", indent));
}

}  // namespace

void writeStepsAsCsv(StepWalkers& walkers, const TextSink& sink) {
  const bool withSizes = differInSize(walkers);
  const auto fieldsOf = [&](const StepWalker& walker, const auto& add) {
    const Timeline& timeline = walker.timeline();
    if (walkers.size() > 1) add("policy", textCell(timeline.spec().text()));
    if (withSizes) add("frames", framesCell(timeline.frames()));
    csvFields(walker, add);
  };
  const std::vector<Column> columns = joinedColumns(walkers, fieldsOf);
  sink(csvHeader(columns));
  std::unordered_map<std::string, std::size_t> indexOfKey;
  for (const Column& column : columns) indexOfKey.emplace(column.key, indexOfKey.size());
  for (StepWalker& walker : walkers) {
    std::vector<std::size_t> indexes;
    fieldsOf(walker,
             [&](const std::string& key, const Cell&) { indexes.push_back(indexOfKey[key]); });
    std::vector<Cell> cells(columns.size());
    while (walker.remaining() > 0) {
      walker.next();
      auto index = indexes.begin();
      fieldsOf(walker, [&](const std::string&, Cell cell) { cells[*index++] = std::move(cell); });
      sink(csvRow(cells));
    }
  }
}

void writeStepsAsJson(StepWalkers& walkers, const TextSink& sink) {
  const bool several = walkers.size() > 1;
  if (several) sink("{\n  \"tables\": [\n");
  for (StepWalker& walker : walkers) {
    if (&walker != &walkers.front()) sink(",\n");
    writeJsonObject(walker, several ? "    " : "", sink);
  }
  sink(several ? "\n  ]\n}\n" : "\n");
}

}  // namespace clockhand
