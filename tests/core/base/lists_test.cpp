#include "core/base/lists.h"

#include <string>

#include <gmock/gmock.h>

namespace clockhand {
namespace {

using testing::ElementsAre;

struct Named {
  std::string name;
  int value;
};

TEST(Lists, SearchesGiveTheFirstMatch) {
  const std::vector<Named> items = {{"a", 1}, {"b", 2}, {"b", 3}};
  EXPECT_TRUE(contains(items, "b", &Named::name));
  EXPECT_FALSE(contains(items, 4, &Named::value));
  EXPECT_EQ(findBy(items, "b", &Named::name), &items[1]);
  EXPECT_EQ(findBy(items, "c", &Named::name), nullptr);
  EXPECT_EQ(positionOf(items, "b", &Named::name), 1U);
  EXPECT_EQ(positionOf(items, "c", &Named::name), 3U);
  EXPECT_THAT(transformed(items, &Named::value), ElementsAre(1, 2, 3));
}

TEST(Lists, AddOnceKeepsTheOrderOfFirstMention) {
  std::vector<int> items;
  for (const int item : {3, 1, 3, 2, 1}) addOnce(items, item);
  EXPECT_THAT(items, ElementsAre(3, 1, 2));
}

}  // namespace
}  // namespace clockhand
