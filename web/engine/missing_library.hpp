// What we use of C++20's library and the libc++ 13 of Debian's Emscripten lacks. The algorithms
// take whole ranges only. Every file of the WebAssembly build begins with this one.
#pragma once

#include <algorithm>
#include <functional>
#include <iterator>

namespace std::ranges {
namespace missing {

template <class Test, class Projection>
auto after(Test& test, Projection& projection) {
  return [&](auto&&... values) -> bool {
    return std::invoke(test, std::invoke(projection, values)...);
  };
}

template <class Value, class Projection>
auto being(const Value& wanted, Projection& projection) {
  return [&](auto&& value) -> bool { return std::invoke(projection, value) == wanted; };
}

}  // namespace missing

#define CTCHAIN_WITH_TEST(name)                                                             \
  template <class Range, class Test = std::less<>, class Projection = std::identity>        \
  auto name(Range&& range, Test test = {}, Projection projection = {}) {                    \
    return std::name(std::begin(range), std::end(range), missing::after(test, projection)); \
  }
CTCHAIN_WITH_TEST(all_of)
CTCHAIN_WITH_TEST(any_of)
CTCHAIN_WITH_TEST(none_of)
CTCHAIN_WITH_TEST(count_if)
CTCHAIN_WITH_TEST(find_if)
CTCHAIN_WITH_TEST(find_if_not)
CTCHAIN_WITH_TEST(max_element)
CTCHAIN_WITH_TEST(min_element)
CTCHAIN_WITH_TEST(sort)
CTCHAIN_WITH_TEST(stable_sort)
#undef CTCHAIN_WITH_TEST

#define CTCHAIN_PLAIN(name)                                                                \
  template <class Range, class... Others>                                                  \
  auto name(Range&& range, Others&&... others) {                                           \
    return std::name(std::begin(range), std::end(range), std::forward<Others>(others)...); \
  }
CTCHAIN_PLAIN(binary_search)
CTCHAIN_PLAIN(copy)
CTCHAIN_PLAIN(fill)
CTCHAIN_PLAIN(for_each)
CTCHAIN_PLAIN(move)
CTCHAIN_PLAIN(replace)
CTCHAIN_PLAIN(replace_if)
CTCHAIN_PLAIN(reverse)
CTCHAIN_PLAIN(transform)
#undef CTCHAIN_PLAIN

template <class Range, class Value, class Projection = std::identity>
auto find(Range&& range, const Value& wanted, Projection projection = {}) {
  return ranges::find_if(range, missing::being(wanted, projection));
}

template <class Range, class Value, class Projection = std::identity>
auto count(Range&& range, const Value& wanted, Projection projection = {}) {
  return ranges::count_if(range, missing::being(wanted, projection));
}

template <class Range, class Value, class Less = std::less<>, class Projection = std::identity>
auto lower_bound(Range&& range, const Value& wanted, Less less = {}, Projection projection = {}) {
  return std::partition_point(std::begin(range), std::end(range), [&](auto&& value) {
    return less(std::invoke(projection, value), wanted);
  });
}

template <class Range, class Value, class Less = std::less<>, class Projection = std::identity>
auto upper_bound(Range&& range, const Value& wanted, Less less = {}, Projection projection = {}) {
  return std::partition_point(std::begin(range), std::end(range), [&](auto&& value) {
    return !less(wanted, std::invoke(projection, value));
  });
}

template <class Range>
auto min(Range&& range) {
  return *ranges::min_element(range);
}

template <class One, class Other, class Test = std::equal_to<>>
bool equal(One&& one, Other&& other, Test test = {}) {
  return std::equal(std::begin(one), std::end(one), std::begin(other), std::end(other), test);
}

template <class One, class Other>
bool is_permutation(One&& one, Other&& other) {
  return std::is_permutation(std::begin(one), std::end(one), std::begin(other), std::end(other));
}

}  // namespace std::ranges

// In this inline namespace the library declares its own, which has no `reverse`.
namespace std::inline _LIBCPP_ABI_NAMESPACE::views {

template <class Range>
auto reverse(Range& range) {
  struct Reversed {
    Range& range;
    auto begin() const { return std::rbegin(range); }
    auto end() const { return std::rend(range); }
  };
  return Reversed{range};
}

}  // namespace std::inline _LIBCPP_ABI_NAMESPACE::views
