#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <QSize>
#include <QVariantList>

#include "ui/render/animation/vector_recorder.h"

namespace clockhand {

std::string compactJson(const QVariantList& values);

// A track is one part of a web page, such as a stage, recorded through time. It has a clip for each
// substep. A clip is samples at even times, and a sample is the edits that make its primitives from
// those of the sample before:
//
//   3                           keep the next three
//   -2                          drop the next two
//   [form, style, numbers...]   add one; the form and the style index the track's tables
//   [-1 - style, numbers...]    change the next one; numbers left out at the end stay
//
// A changed primitive is taken for the same thing moved, so a player may glide between the two.
class VectorTrack {
 public:
  explicit VectorTrack(const QSize& size) : size_(size) {}

  const QSize& size() const { return size_; }
  // `paint` gets the progress through the substep, from 0 to 1. Unless it `moves`, only 1.
  void addClip(bool moves, const std::function<void(QPainter&, double)>& paint);
  // {"forms": [{"path": DATA} or {"text": TEXT}], "styles": [CSS], "clips": [[[EDIT]]]}
  std::string json() const;

 private:
  // A primitive, by its places in the tables.
  struct Item {
    int form = 0;
    int style = 0;
    std::vector<double> numbers;

    bool operator==(const Item&) const = default;
  };
  enum class Edit : char { pair, drop, add };

  static std::vector<Edit> align(std::span<const Item> before, std::span<const Item> after);
  static std::vector<Edit> cheapestEdits(std::span<const Item> before, std::span<const Item> after);
  static double pairingCost(const Item& before, const Item& after);
  std::string editsTo(const std::vector<Item>& items) const;

  QSize size_;
  std::map<std::pair<bool, std::string>, int> forms_;  // By isText and form.
  std::map<std::string, int> styles_;
  std::vector<Item> shown_;
  std::vector<std::string> clips_;
};

}  // namespace clockhand
