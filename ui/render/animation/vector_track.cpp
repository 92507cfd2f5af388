#include "ui/render/animation/vector_track.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <limits>
#include <span>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <QJsonDocument>
#include <QVariant>

#include "ui/render/qt_text.h"

namespace clockhand {
namespace {

constexpr int samplesPerSubstep = 12;
// In pixels. A thing that moved more than twice this far between samples counts as two things.
constexpr double addOrDropCost = 80;
constexpr double unpairable = std::numeric_limits<double>::infinity();

template <class Key>
int numberIn(std::map<Key, int>& table, Key key) {
  return table.try_emplace(std::move(key), static_cast<int>(table.size())).first->second;
}

}  // namespace

std::string compactJson(const QVariantList& values) {
  return QJsonDocument::fromVariant(values).toJson(QJsonDocument::Compact).toStdString();
}

void VectorTrack::addClip(bool moves, const std::function<void(QPainter&, double)>& paint) {
  std::vector<std::string> samples;
  bool moved = false;
  for (int sample = moves ? 0 : samplesPerSubstep; sample <= samplesPerSubstep; ++sample) {
    const double progress = static_cast<double>(sample) / samplesPerSubstep;
    std::vector<Item> items;
    for (Primitive& primitive :
         recordPrimitives(size_, [&](QPainter& painter) { paint(painter, progress); })) {
      items.push_back({numberIn(forms_, std::pair(primitive.isText, std::move(primitive.form))),
                       numberIn(styles_, std::move(primitive.style)),
                       std::move(primitive.numbers)});
    }
    moved = moved || (!samples.empty() && items != shown_);
    samples.push_back(editsTo(items));
    shown_ = std::move(items);
  }
  if (!moved) samples.resize(1);
  clips_.push_back(fmt::format("[{}]", fmt::join(samples, ",")));
}

std::string VectorTrack::json() const {
  QVariantList forms(std::ssize(forms_));
  for (const auto& [form, index] : forms_) {
    forms[index] = QVariantMap{{form.first ? "text" : "path", qs(form.second)}};
  }
  QVariantList styles(std::ssize(styles_));
  for (const auto& [style, index] : styles_) styles[index] = qs(style);
  return fmt::format(R"({{"forms":{},"styles":{},"clips":[{}]}})", compactJson(forms),
                     compactJson(styles), fmt::join(clips_, ",\n"));
}

double VectorTrack::pairingCost(const Item& before, const Item& after) {
  if (before.form != after.form) return unpairable;
  double furthest = 0;
  for (std::size_t i = 0; i < after.numbers.size(); ++i) {
    furthest = std::max(furthest, std::abs(after.numbers[i] - before.numbers[i]));
  }
  return furthest + (before.style == after.style ? 0 : addOrDropCost / 4);
}

std::vector<VectorTrack::Edit> VectorTrack::align(std::span<const Item> before,
                                                  std::span<const Item> after) {
  // Most of a picture stands still, and needs no search.
  const auto head = std::ranges::mismatch(before, after).in1 - before.begin();
  before = before.subspan(head);
  after = after.subspan(head);
  const auto tail =
      std::mismatch(before.rbegin(), before.rend(), after.rbegin(), after.rend()).first -
      before.rbegin();
  std::vector<Edit> edits =
      cheapestEdits(before.first(before.size() - tail), after.first(after.size() - tail));
  edits.insert(edits.begin(), head, Edit::pair);
  edits.insert(edits.end(), tail, Edit::pair);
  return edits;
}

// An edit distance. Painters keep their order from one instant to the
// next, so this finds which thing became which. Only a band round the diagonal is searched.
std::vector<VectorTrack::Edit> VectorTrack::cheapestEdits(std::span<const Item> before,
                                                          std::span<const Item> after) {
  const auto rows = static_cast<int>(before.size());
  const auto columns = static_cast<int>(after.size());
  const int band = std::abs(rows - columns) + 16;
  // By j: the cost of making after[j...] from before[i...] in this row, and before[i + 1...].
  std::vector<double> cost;
  std::vector<double> below;
  std::vector<std::vector<Edit>> best(rows + 1, std::vector<Edit>(columns + 1, Edit::add));
  for (int i = rows; i >= 0; --i) {
    below.swap(cost);
    cost.assign(columns + 1, unpairable);
    if (i == rows) cost[columns] = 0;
    for (int j = std::min(columns, i + band); j >= std::max(0, i - band); --j) {
      const auto offer = [&](Edit edit, double total) {
        if (total >= cost[j]) return;
        cost[j] = total;
        best[i][j] = edit;
      };
      if (i < rows && j < columns) {
        offer(Edit::pair, below[j + 1] + pairingCost(before[i], after[j]));
      }
      if (i < rows) offer(Edit::drop, below[j] + addOrDropCost);
      if (j < columns) offer(Edit::add, cost[j + 1] + addOrDropCost);
    }
  }
  std::vector<Edit> edits;
  for (int i = 0, j = 0; i < rows || j < columns;) {
    edits.push_back(best[i][j]);
    if (edits.back() != Edit::add) ++i;
    if (edits.back() != Edit::drop) ++j;
  }
  return edits;
}

std::string VectorTrack::editsTo(const std::vector<Item>& items) const {
  std::vector<std::string> written;
  int run = 0;  // Kept if above 0, dropped if below.
  const auto endRun = [&] {
    if (run != 0) written.push_back(std::to_string(std::exchange(run, 0)));
  };
  auto old = shown_.begin();
  auto now = items.begin();
  for (const Edit edit : align(shown_, items)) {
    if (edit == Edit::drop || (edit == Edit::pair && *old == *now)) {
      const int way = edit == Edit::drop ? -1 : 1;
      if (run * way < 0) endRun();
      run += way;
    } else if (edit == Edit::add) {
      endRun();
      written.push_back(
          fmt::format("[{},{},{}]", now->form, now->style, fmt::join(now->numbers, ",")));
    } else {
      endRun();
      std::size_t count = now->numbers.size();
      while (count > 1 && now->numbers[count - 1] == old->numbers[count - 1]) --count;
      written.push_back(fmt::format("[{},{}]", -1 - now->style,
                                    fmt::join(std::span(now->numbers).first(count), ",")));
    }
    if (edit != Edit::add) ++old;
    if (edit != Edit::drop) ++now;
  }
  endRun();
  return fmt::format("[{}]", fmt::join(written, ","));
}

}  // namespace clockhand
