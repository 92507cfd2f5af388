#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/engine/event.h"

namespace clockhand {

// A picture is a cache's state as plain data that any view can draw without knowing the policy:
// pages, bits, lists, a hand. It is not an image. Its strings are literals of the policy.
struct Picture {
  struct Entry {
    PageId page = noPage;
    bool referenced = false;
    bool dirty = false;
    // A note is the policy's number for this page, such as LFU's count or MIN's next use.
    std::uint32_t note = 0;

    bool empty() const { return page == noPage; }
    bool operator==(const Entry&) const = default;
  };

  struct List {
    std::string_view title;
    std::string_view frontLabel;
    std::string_view backLabel;
    std::uint32_t capacity = 0;  // The most that it holds between steps.
    bool fixedCapacity = true;   // False where lists share the frames, so none has empty places.
    bool ghosts = false;
    std::optional<std::uint32_t> share;  // What it aims to hold, if it may hold more.
    std::vector<Slot> slots;             // From the front.

    bool operator==(const List&) const = default;
  };

  // A gauge is one number that the policy keeps, such as ARC's target size, from 0 to `most`.
  struct Gauge {
    std::string_view label;
    double level = 0;
    double most = 0;
    double start = 0;  // Its level in an empty cache.
    // The level is a count of the latest references, the present one included, as a working set's
    // window is.
    bool spansReferences = false;

    std::string levelText() const;  // With at most two decimals.
    bool operator==(const Gauge&) const = default;
  };

  // What each set of a set-associative cache has for itself. Slots are those of the whole cache.
  struct Set {
    std::vector<List> lists;
    Slot hand = noSlot;
    std::optional<Gauge> gauge;

    bool operator==(const Set&) const = default;
  };

  enum class Shape : std::uint8_t {
    row,    // The frames side by side.
    ring,   // The frames in a circle, with a hand.
    lists,  // The entries in the order of `lists`.
    sets,   // A row for each of `sets`. The picture has no lists, hand or gauge of its own.
  };

  enum class NoteStyle : std::uint8_t {
    none,
    number,
    nextUse,  // A step number from 1, or `never`.
    pastUse,  // A step from 1, with the preload's counted too; 0 for none.
    byte,     // Eight binary digits.
  };

  Shape shape = Shape::row;
  std::uint32_t frameCount = 0;
  // Frames from here on can never fill, since the trace has too few pages. Ghosts start here.
  Frame room = 0;
  std::vector<Entry> entries;  // By slot.
  std::vector<List> lists;
  Slot hand = noSlot;
  std::optional<Gauge> gauge;
  std::vector<Set> sets;  // Set s has the ways() frames from s * ways() on.
  // The bits of a tree over the frames, set after set: 0 points left. Each set's root has index 1,
  // and node n has the children 2n and 2n + 1.
  std::vector<bool> tree;
  Shape setShape = Shape::row;  // The shape that each would have by itself.

  std::string_view bitLetter;    // "R"; empty if the policy keeps no such bit.
  std::string_view bitName;      // "reference bit"
  bool dirtyBitMatters = false;  // The choice of victim depends on it.
  NoteStyle noteStyle = NoteStyle::none;
  std::string_view noteName;  // "next use"
  std::uint32_t preloadLength = 0;

  // Any frame below frameCount.
  Entry frame(Frame index) const { return index < room ? entries[index] : Entry{}; }
  // As users count; nothing for a use that never comes or never was.
  std::optional<std::int64_t> noteValue(std::uint32_t note) const;
  std::string noteText(std::uint32_t note) const;

  // The frames of a set; all of them without sets.
  std::uint32_t ways() const { return frameCount / setCount(); }
  // Without sets, these take the whole cache for set 0.
  std::uint32_t setCount() const {
    return sets.empty() ? 1 : static_cast<std::uint32_t>(sets.size());
  }
  const std::optional<Gauge>& gaugeOf(std::uint32_t set) const {
    return sets.empty() ? gauge : sets[set].gauge;
  }
  const std::vector<List>& listsOf(std::uint32_t set) const {
    return sets.empty() ? lists : sets[set].lists;
  }
  Slot handOf(std::uint32_t set) const { return sets.empty() ? hand : sets[set].hand; }
  bool hasHandAt(Slot slot) const { return slot < frameCount && handOf(slot / ways()) == slot; }
  // The frames that hold a page.
  Frame held() const;
  bool hasRings() const { return shape == Shape::ring || setShape == Shape::ring; }
  // Given the picture of one set, an empty picture of `count` such sets. The caller adds `sets`.
  Picture dividedInto(std::uint32_t count) const;

  // For a policy's describe(): gives each frame that holds a page the note `noteOf(frame)`.
  void addNotes(std::string_view name, NoteStyle style, const auto& noteOf) {
    noteName = name;
    noteStyle = style;
    for (Frame index = 0; index < room; ++index) {
      if (!entries[index].empty()) entries[index].note = noteOf(index);
    }
  }

  void apply(const Event& event);
  void apply(std::span<const Event> events);

  bool operator==(const Picture&) const = default;
};

}  // namespace clockhand
