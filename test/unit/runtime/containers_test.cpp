// Random operations, rolled back and committed at random. The container must equal one that only
// ever saw the surviving operations, and a rollback must put every element back at its address.
#include "tape_fixture.hpp"

#include <unstep/internal/cxx/adaptors.hpp>
#include <unstep/internal/cxx/algorithms.hpp>
#include <unstep/internal/cxx/associative.hpp>
#include <unstep/internal/cxx/list.hpp>
#include <unstep/internal/cxx/outputs.hpp>
#include <unstep/internal/cxx/string.hpp>

#include <map>
#include <queue>
#include <set>
#include <stack>
#include <unordered_map>
#include <unordered_set>

using namespace unstep::internal;

namespace {

struct dice {
  std::minstd_rand engine;
  std::size_t operator()(std::size_t bound) { return (engine() >> 8) % bound; }
  void make(int &value) { value = static_cast<int>((*this)(60)); }
  // Some fit the inline buffer and some do not.
  void make(std::string &value) {
    const std::size_t length = 1 + (*this)(3) * 10;
    value.assign(length, static_cast<char>('a' + (*this)(20)));
  }
  template <class T> T any() {
    T value;
    make(value);
    return value;
  }
};

struct directly {
  template <class T> T &operator()(T &object) const { return object; }
  template <class T> T &&take(T &object) const { return std::move(object); }
  template <class It> void sort(It first, It last) const { std::sort(first, last); }
  template <class It> It unique(It first, It last) const { return std::unique(first, last); }
  template <class It> It out(It to) const { return to; }
};
struct on_tape {
  unstep_tape *tape;
  template <class T> decltype(auto) operator()(T &object) const { return recorded(tape, object); }
  int take(int value) const { return value; }
  template <class T> auto take(T &object) const { return handed(object); }
  template <class It> void sort(It first, It last) const { recorded_sort(tape, first, last); }
  template <class It> It unique(It first, It last) const {
    return recorded_unique(tape, first, last);
  }
  template <class It> auto out(It to) const { return writing(tape, to); }
};

template <class How> void touch(How how, int &value, dice &roll) { how(value) += int(roll(5)); }
template <class How> void touch(How how, std::string &text, dice &roll) {
  const std::size_t at = roll(text.size() + 1), length = roll(12);
  switch (roll(8)) {
  case 0:
    how(text) += "a tail";
    break;
  case 1:
    how(text).insert(at, length, '+');
    break;
  case 2:
    how(text).erase(at, length);
    break;
  case 3:
    how(text).replace(at, length, text, 0, 7);
    break;
  case 4:
    how(text) = "short";
    break;
  case 5:
    how(text).resize(length * 3, '.');
    break;
  default:
    if (at < text.size())
      how(text[at]) = '#';
  }
}

template <class C> auto somewhere(C &values, dice &roll, std::size_t beyond = 1) {
  return std::next(values.begin(), static_cast<long>(roll(values.size() + beyond)));
}

template <class How, class C> void any_sequence_step(How how, C &values, dice &roll) {
  auto value = roll.any<typename C::value_type>();
  const auto at = somewhere(values, roll);
  const std::size_t count = roll(40), rest = std::distance(at, values.end());
  switch (roll(values.empty() ? 8 : 14)) {
  case 0:
  case 1:
    how(values).push_back(value);
    break;
  case 2:
    how(values).insert(at, value);
    break;
  case 3:
    how(values).insert(at, count, value);
    break;
  case 4:
    how(values).erase(at, std::next(at, std::min(count, rest)));
    break;
  case 5:
    how(values).resize(count * 4);
    break;
  case 6:
    count < 9 ? void(how(values) = C(count, value)) : how(values).assign(count, value);
    break;
  case 7:
    std::fill_n(how.out(std::back_inserter(values)), 3, value);
    break;
  case 8:
    how(values).pop_back();
    break;
  case 9:
    how(values).push_back(values.front());
    break;
  case 10: {
    auto &source = *somewhere(values, roll, 0);
    how(values).push_back(how.take(source));
    break;
  }
  default:
    touch(how, *somewhere(values, roll, 0), roll);
  }
}

template <class How, class C> void any_algorithm(How how, C &values) {
  how.sort(values.begin(), values.end());
  const auto end = how.unique(values.begin(), values.end());
  how(values).erase(end, values.end());
}

template <class How, class C> void any_front_step(How how, C &values, dice &roll) {
  const bool adding = roll(2);
  for (std::size_t left = roll(50); left; left--)
    if (adding)
      how(values).push_front(roll.any<typename C::value_type>());
    else if (!values.empty())
      how(values).pop_front();
}

template <class How, class T> void step(How how, std::vector<T> &values, dice &roll) {
  switch (roll(20)) {
  case 0:
    how(values).shrink_to_fit();
    break;
  case 1:
    how(values).reserve(roll(300));
    break;
  case 2:
    any_algorithm(how, values);
    break;
  default:
    any_sequence_step(how, values, roll);
  }
}

template <class How, class T> void step(How how, std::deque<T> &values, dice &roll) {
  if (!roll(20))
    any_algorithm(how, values);
  roll(4) ? any_sequence_step(how, values, roll) : any_front_step(how, values, roll);
}

template <class How, class T> void step(How how, std::list<T> &values, dice &roll) {
  switch (roll(16)) {
  case 0:
    how(values).sort();
    break;
  case 1:
    how(values).reverse();
    break;
  case 2:
    how(values).unique();
    break;
  case 3:
    how(values).remove(roll.any<T>());
    break;
  case 4:
    any_front_step(how, values, roll);
    break;
  case 5:
    if (!values.empty()) {
      const auto at = somewhere(values, roll);
      how(values).splice(at, values, somewhere(values, roll, 0));
    }
    break;
  default:
    any_sequence_step(how, values, roll);
  }
}

template <class C>
constexpr bool is_map = !std::is_same_v<typename C::key_type, typename C::value_type>;
template <class C, class = void> constexpr bool is_hashed = false;
template <class C> constexpr bool is_hashed<C, std::void_t<typename C::hasher>> = true;

template <class How, class C, class Key = typename C::key_type>
void step(How how, C &table, dice &roll) {
  auto key = roll.any<Key>();
  const auto at = somewhere(table, roll);
  const auto entry = [&]() -> typename C::value_type {
    if constexpr (is_map<C>)
      return {key, roll.any<typename C::mapped_type>()};
    else
      return key;
  }();
  switch (roll(10)) {
  case 0:
    how(table).erase(key);
    break;
  case 1:
    if (at != table.end())
      how(table).erase(at);
    break;
  case 2:
    how(table).insert(at, entry);
    break;
  case 3:
    if (!roll(10))
      how(table).clear();
    else if constexpr (is_hashed<C>)
      if (!roll(10))
        how(table).reserve(roll(100));
    break;
  case 4:
  case 5:
    if constexpr (is_map<C>)
      if (at != table.end())
        touch(how, at->second, roll);
    break;
  default:
    how(table).insert(entry);
  }
}

// Only by first letter, so that the order of ties shows.
struct loosely {
  bool operator()(const std::string &a, const std::string &b) const { return a[0] / 4 < b[0] / 4; }
};

template <class Adaptor> struct opened : Adaptor {
  using const_iterator = typename Adaptor::container_type::const_iterator;
  const_iterator begin() const { return this->c.begin(); }
  const_iterator end() const { return this->c.end(); }
};
template <class How, class Adaptor> void step(How how, opened<Adaptor> &queue, dice &roll) {
  if (queue.empty() || roll(9) < 5)
    how(static_cast<Adaptor &>(queue)).push(roll.any<typename Adaptor::value_type>());
  else
    how(static_cast<Adaptor &>(queue)).pop();
}

struct picture {
  std::string values;
  std::vector<const void *> addresses;

  void add(int value) { values += std::to_string(value) + ' '; }
  void add(const std::string &text) {
    values += text + ' ';
    addresses.push_back(text.data());
  }
  template <class Key, class Value> void add(const std::pair<Key, Value> &entry) {
    add(entry.first);
    add(entry.second);
  }
  template <class C> explicit picture(const C &container) {
    for (const auto &element : container) {
      add(element);
      addresses.push_back(&element);
    }
    if constexpr (is_hashed<C>)
      add(static_cast<int>(container.bucket_count()));
  }
};

template <class C> class containers : public tape_fixture {};
using text = std::string;
using kinds =
    testing::Types<std::vector<int>, std::vector<text>, std::deque<int>, std::deque<text>,
                   std::list<text>, std::map<int, text>, std::multimap<int, int>, std::set<text>,
                   std::unordered_map<text, int>, std::unordered_multimap<text, int>,
                   std::unordered_multiset<int>, opened<std::queue<text>>, opened<std::stack<int>>,
                   opened<std::priority_queue<text, std::vector<text>, loosely>>>;
TYPED_TEST_SUITE(containers, kinds);

TYPED_TEST(containers, follow_a_copy_through_rollbacks) {
  for (int round = 0; round < 6; round++) {
    TypeParam subject;
    std::vector<dice> calls;
    std::vector<picture> before;
    const auto call = [](auto how, TypeParam &container, dice roll) {
      for (int steps = 0; steps < 3; steps++)
        step(how, container, roll);
    };
    this->run_optimistically(
        60,
        [&] {
          before.emplace_back(subject);
          calls.push_back({std::minstd_rand(this->random())});
          this->forward([&] { call(on_tape{this->tape}, subject, calls.back()); });
        },
        [&] {
          this->reverse();
          const picture now(subject);
          EXPECT_EQ(now.values, before.back().values);
          EXPECT_EQ(now.addresses, before.back().addresses);
          before.pop_back();
          calls.pop_back();
        },
        [&] { this->commit(); });

    TypeParam copy;
    for (std::size_t index = 0; index < calls.size(); index++) {
      ASSERT_EQ(picture(copy).values, before[index].values) << "before call " << index;
      call(directly(), copy, calls[index]);
    }
  }
}

class container_cost : public tape_fixture {
protected:
  template <class C, class Step> void expect_same_cost(Step push_and_pop) {
    std::size_t costs[2] = {};
    for (const int large : {0, 1}) {
      C values;
      for (int value = 0; value < (large ? 1000000 : 10); value++)
        values.insert(values.end(), value);
      forward([&] { push_and_pop(recorded(tape, values)); });
      costs[large] = held();
      reverse();
    }
    EXPECT_GT(costs[0], 0U);
    EXPECT_EQ(costs[0], costs[1]);
  }
};

TEST_F(container_cost, is_the_same_for_ten_elements_and_a_million) {
  const auto at_back = [](auto values) { values.push_back(1), values.pop_back(); };
  expect_same_cost<std::vector<int>>(at_back);
  expect_same_cost<std::list<int>>(at_back);
  expect_same_cost<std::deque<int>>([](auto values) { values.push_back(1), values.pop_front(); });
  expect_same_cost<std::set<int>>([](auto values) { values.insert(-1), values.erase(5); });
}

} // namespace
