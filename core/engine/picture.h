#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/engine/event.h"

namespace clockhand {

// A cache's state in terms that every view understands. Its words are literals of the policy.
struct Picture {
  struct Entry {
    PageId page = noPage;
    bool referenced = false;
    bool dirty = false;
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

  // A number of the policy's own, between 0 and `most`.
  struct Gauge {
    std::string_view label;
    double level = 0;
    double most = 0;
    double start = 0;  // Its level in an empty cache.

    std::string levelText() const;  // With at most two decimals.
    bool operator==(const Gauge&) const = default;
  };

  enum class Shape : std::uint8_t {
    row,    // The frames side by side.
    ring,   // The frames in a circle, with a hand.
    lists,  // The entries in the order of `lists`.
  };

  enum class NoteStyle : std::uint8_t {
    none,
    number,
    nextUse,  // A step number from 1, or `never`.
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

  std::string_view bitLetter;    // "R"; empty if the policy keeps no such bit.
  std::string_view bitName;      // "reference bit"
  bool dirtyBitMatters = false;  // The choice of victim depends on it.
  NoteStyle noteStyle = NoteStyle::none;
  std::string_view noteName;  // "next use"

  // Any frame below frameCount.
  Entry frame(Frame index) const { return index < room ? entries[index] : Entry{}; }
  std::string noteText(std::uint32_t note) const;

  void apply(const Event& event);
  void apply(std::span<const Event> events);

  bool operator==(const Picture&) const = default;
};

}  // namespace clockhand
