#pragma once

#include "ui/common/page.h"

namespace clockhand {

class Workspace;

class StepPage : public Page {
 public:
  explicit StepPage(Workspace&) {}

  void exportResult() override {}
  void copyResult() override {}
};

}  // namespace clockhand
