#pragma once

#include <string>

#include <gtest/gtest.h>

#include "tests/support/process.h"

namespace clockhand::test {

// Scripts run in a folder of their own.
class Commands : public testing::Test {
 protected:
  Finished shell(const std::string& script) const {
    return runShell("cd " + shellQuoted(folder.path()) + "\n" + script);
  }

  ScratchFolder folder;
};

}  // namespace clockhand::test
