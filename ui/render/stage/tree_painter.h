#pragma once

#include "ui/render/stage/layout.h"

class QPainter;

namespace clockhand {

struct Theme;

// Takes room for the tree of bits from the layout's body: above the frames, or beside the sets.
void placeTree(Layout& layout, const Picture& picture, double em);

// The tree of the set in which the action is. The way to the victim is drawn strong, and each bit
// that `events` set is lit. Of a large tree, it is the branch above the action.
void paintTree(QPainter& painter, const Layout& layout, const Snapshot& snapshot,
               std::span<const Event> events, const CellMetrics& metrics, const Theme& theme);

}  // namespace clockhand
