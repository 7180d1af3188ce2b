// Internal: std::map and std::set, and their multi and unordered forms. An erased node waits on the
// tape, so pointers and iterators outlast a rollback. Erasing, and any change
// to an unordered container, need the node handles of C++17.
#ifndef UNSTEP_INTERNAL_CXX_ASSOCIATIVE_HPP
#define UNSTEP_INTERNAL_CXX_ASSOCIATIVE_HPP

#include <initializer_list>
#include <iterator>
#include <tuple>
#include <unstep/internal/cxx/objects.hpp>
#include <vector>

namespace unstep {
namespace internal {

/// Where a tree's elements stand follows from their keys, and from the hint among equal ones.
template <class Table, class = void> struct table_order {
  using place = typename Table::const_iterator;

  static void make_room(unstep_tape *, Table &) {}
  static void start_afresh(Table &table, const Table &old) { table = Table(old.key_comp()); }
  template <class Node> static void put_before(Table &table, place next, Node &node) {
    if (std::next(place(table.insert(next, std::move(node)))) != next)
      unstep_fail("a key of a std::map or std::set changed its order while it was in there");
  }
};

#if __cplusplus >= 201703L
/// A hash table's order depends on its history, and a model can see it. It is restored from the one
/// way to steer it: an element whose bucket is empty or comes first is put in front.
template <class Table> struct table_order<Table, if_valid<typename Table::hasher>> {
  using place = typename Table::const_iterator;
  using nodes = std::vector<typename Table::node_type>;

  /// Called before an insertion, which may rehash.
  static void make_room(unstep_tape *tape, Table &table) {
    const double limit = double(table.max_load_factor()) * double(table.bucket_count());
    if (table.bucket_count() == 1 || double(table.size() + 1) > limit)
      save_order(tape, table);
  }
  static void start_afresh(Table &table, const Table &old) {
    table = emptied(old, old.bucket_count());
  }
  static void save_order(unstep_tape *tape, Table &table) {
    for (place at = table.begin(); at != table.end(); ++at)
      push(tape, at);
    push_entry(tape, undo_rehashing, varint{table.bucket_count()}, &table);
  }
  static void put_before(Table &table, place next, typename Table::node_type &node) {
    nodes before;
    while (table.cbegin() != next)
      before.push_back(table.extract(table.cbegin()));
    put_first(table, node);
    for (; !before.empty(); before.pop_back())
      put_first(table, before.back());
  }

private:
  static Table emptied(const Table &like, size_t buckets) {
    Table table(buckets > 1 ? buckets : 0, like.hash_function(), like.key_eq());
    if (like.max_load_factor() != table.max_load_factor())
      table.max_load_factor(like.max_load_factor());
    if (table.bucket_count() != buckets)
      unstep_fail("an unordered container cannot get its %zu buckets back", buckets);
    return table;
  }
  static void put_first(Table &table, typename Table::node_type &node) {
    const place added = table.insert(table.cend(), std::move(node));
    if (added != table.cbegin())
      unstep_fail("an unordered container cannot get its order back");
  }
  static void undo_rehashing(unstep_tape *tape) {
    Table &table = *pop<Table *>(tape);
    Table old = emptied(table, unstep_pop_count(tape));
    while (!table.empty()) {
      auto node = table.extract(pop<place>(tape));
      put_first(old, node);
    }
    table.swap(old);
  }
};
#endif

template <class Table, class = void> struct table_entry {
  static const typename Table::key_type &key(const typename Table::value_type &entry) {
    return entry;
  }
  static void discard_value(unstep_tape *, const typename Table::value_type &) {}
  using loose = typename Table::value_type;
};
template <class Table> struct table_entry<Table, if_valid<typename Table::mapped_type>> {
  template <class Entry> static const typename Table::key_type &key(const Entry &entry) {
    return entry.first;
  }
  static void discard_value(unstep_tape *tape, typename Table::value_type &entry) {
    discard(tape, entry.second);
  }
  using loose = std::pair<typename Table::key_type, typename Table::mapped_type>;
};

template <class Table>
struct recorder<Table, if_valid<typename Table::key_type, typename Table::allocator_type>>
    : object_recorder<Table> {
  using key_type = typename Table::key_type;
  using value_type = typename Table::value_type;
  using iterator = typename Table::iterator;
  using place = typename Table::const_iterator;
  /// An iterator, with a bool where keys are unique.
  using outcome = decltype(std::declval<Table &>().insert(std::declval<value_type>()));
  recorder(recording<Table> what) : object_recorder<Table>(what) {}
  using object_recorder<Table>::operator=;

  outcome insert(const value_type &value) { return emplace(value); }
  template <class Value = value_type> outcome insert(Value &&value) {
    return emplace(std::forward<Value>(value));
  }
  void insert(std::initializer_list<value_type> values) { insert(values.begin(), values.end()); }
  template <class Value = value_type,
            class = typename std::enable_if<std::is_constructible<value_type, Value>::value>::type>
  iterator insert(place hint, Value &&value) {
    return emplace_hint(hint, std::forward<Value>(value));
  }
  template <class Source, class = decltype(*std::declval<Source>())>
  void insert(Source first, Source last) {
    for (; first != last; ++first)
      emplace(*first);
  }

  template <class... Arguments> outcome emplace(Arguments &&...arguments) {
    loose value(std::forward<Arguments>(arguments)...);
    const iterator present = clash(value);
    if (present != object_.end())
      return as_outcome(present, false, is_unique());
    return as_outcome(add([&] { return where(object_.emplace(std::move(value))); }), true,
                      is_unique());
  }
  template <class... Arguments> iterator emplace_hint(place hint, Arguments &&...arguments) {
    loose value(std::forward<Arguments>(arguments)...);
    const iterator present = clash(value);
    if (present != object_.end())
      return present;
    return add([&] { return object_.emplace_hint(hint, std::move(value)); });
  }

  template <class Key = key_type, class... Arguments>
  std::pair<iterator, bool> try_emplace(Key &&given, Arguments &&...arguments) {
    const key_type &key = given;
    const iterator present = object_.find(key);
    if (present != object_.end())
      return {present, false};
    return {add([&] {
              return where(
                  object_.emplace(std::piecewise_construct, std::forward_as_tuple(key),
                                  std::forward_as_tuple(std::forward<Arguments>(arguments)...)));
            }),
            true};
  }
  template <class Map = Table> typename Map::mapped_type &operator[](const key_type &key) {
    return try_emplace(key).first->second;
  }
  template <class Map = Table, class Value = typename Map::mapped_type>
  std::pair<iterator, bool> insert_or_assign(const key_type &key, Value &&value) {
    const iterator present = object_.find(key);
    if (present == object_.end())
      return try_emplace(key, std::forward<Value>(value));
    recorded(tape_, present->second) = std::forward<Value>(value);
    return {present, false};
  }

  void clear() { table_order<Table>::start_afresh(object_, retire(tape_, object_)); }
  void reserve(size_t count) {
    table_order<Table>::save_order(tape_, object_);
    object_.reserve(count);
  }
  void rehash(size_t count) {
    table_order<Table>::save_order(tape_, object_);
    object_.rehash(count);
  }

#if __cplusplus >= 201703L
  iterator erase(place at) {
    const place next = std::next(at);
    auto node = object_.extract(at);
    push_entry(tape_, undo_erasure, &object_, next, hold(tape_, node));
    return object_.erase(next, next);
  }
  iterator erase(place first, place last) {
    while (first != last)
      first = erase(first);
    return object_.erase(last, last);
  }
  size_t erase(const key_type &key) {
    const size_t size = object_.size();
    const auto range = object_.equal_range(key);
    erase(range.first, range.second);
    return size - object_.size();
  }
#endif

private:
  using object_recorder<Table>::tape_;
  using object_recorder<Table>::object_;
  using entry = table_entry<Table>;
  using loose = typename entry::loose;
  using is_unique = std::integral_constant<bool, !std::is_same<outcome, iterator>::value>;

  static iterator where(iterator at) { return at; }
  static iterator where(std::pair<iterator, bool> at) { return at.first; }
  static outcome as_outcome(iterator at, bool added, std::true_type) { return {at, added}; }
  static outcome as_outcome(iterator at, bool, std::false_type) { return at; }

  /// The element that keeps `value` out, if any. What `value` owns must then last.
  iterator clash(loose &value) {
    const iterator present = is_unique::value ? object_.find(entry::key(value)) : object_.end();
    if (present != object_.end() && !is_flat<loose>::value)
      keep(tape_, value);
    return present;
  }

  static void undo_insertion(unstep_tape *tape) {
    const iterator at = pop<iterator>(tape);
    entry::discard_value(tape, *at);
    pop<Table *>(tape)->erase(at);
  }
  template <class Insert> iterator add(Insert insert) {
    table_order<Table>::make_room(tape_, object_);
    const iterator at = insert();
    push_entry(tape_, undo_insertion, &object_, at);
    return at;
  }

#if __cplusplus >= 201703L
  static void undo_erasure(unstep_tape *tape) {
    auto &node = *pop<typename Table::node_type *>(tape);
    const place next = pop<place>(tape);
    table_order<Table>::put_before(*pop<Table *>(tape), next, node);
  }
#endif
};

} // namespace internal
} // namespace unstep

#endif
