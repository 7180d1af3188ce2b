#include <unstep/internal/statistic.h>

#include <cmath>
#include <cstdint>
#include <cstring>
#include <new>
#include <type_traits>

namespace {

template <class Number> Number folded(Number old, Number update, unstep_fold fold) {
  // An extreme may start as NaN, which fmax and fmin take for no value.
  if ((fold == UNSTEP_GREATEST || fold == UNSTEP_LEAST) && std::isnan(old))
    return update;
  if (fold == UNSTEP_GREATEST)
    return update > old ? update : old;
  if (fold == UNSTEP_LEAST)
    return update < old ? update : old;
  if constexpr (std::is_floating_point_v<Number>) {
    return fold == UNSTEP_SUM ? old + update : old * update;
  } else {
    using Bits = std::make_unsigned_t<Number>;
    const std::uint64_t first = Bits(old), second = Bits(update);
    switch (fold) {
    case UNSTEP_SUM:
      return Number(first + second);
    case UNSTEP_PRODUCT:
      return Number(first * second);
    case UNSTEP_ANY_BITS:
      return Number(first | second);
    case UNSTEP_ALL_BITS:
      return Number(first & second);
    default:
      return Number(first ^ second);
    }
  }
}

// Deferred data is aligned to 8 bytes only, so the blank lies at the next boundary behind it.
template <class Header> void *blank_of(Header *header) { return unstep_align_copy(header + 1); }

template <class Header>
void *defer_blank(unstep_tape *tape, unstep_settle *settle, Header header, std::size_t size) {
  constexpr std::size_t slack = UNSTEP_COPY_ALIGNMENT - alignof(Header);
  return blank_of(new (unstep_defer(tape, settle, sizeof header + slack + size)) Header(header));
}

struct waiting_fold {
  void *place;
  unstep_fold fold;
};

template <class Number> void settle_fold(void *data, unstep_fate fate) {
  auto *waiting = static_cast<waiting_fold *>(data);
  if (fate != UNSTEP_COMMITTED)
    return;
  Number old, update;
  std::memcpy(&old, waiting->place, sizeof old);
  std::memcpy(&update, blank_of(waiting), sizeof update);
  const Number result = folded(old, update, waiting->fold);
  std::memcpy(waiting->place, &result, sizeof result);
}

template <class Number> void *fold_later(unstep_tape *tape, void *place, unstep_fold fold) {
  const Number neutral = fold == UNSTEP_PRODUCT    ? Number(1)
                         : fold == UNSTEP_ALL_BITS ? Number(-1)
                                                   : Number(0);
  return std::memcpy(
      defer_blank(tape, settle_fold<Number>, waiting_fold{place, fold}, sizeof neutral), &neutral,
      sizeof neutral);
}

struct waiting_wide_fold {
  waiting_fold narrow;
  unstep_number compared;
  const char *name;
};

template <class Number> void settle_wide_fold(void *data, unstep_fate fate) {
  auto *waiting = static_cast<waiting_wide_fold *>(data);
  if (fate != UNSTEP_COMMITTED)
    return;
  Number old;
  std::int64_t update;
  std::memcpy(&old, waiting->narrow.place, sizeof old);
  std::memcpy(&update, blank_of(waiting), sizeof update);
  const bool has_sign = old < Number(0) || update < 0;
  if (static_cast<std::int64_t>(Number(update)) != update ||
      (has_sign && waiting->compared == UNSTEP_UNSIGNED))
    unstep_fail("%s: a value wraps when it is compared or stored, so this maximum or minimum "
                "depends on the schedule; give both sides of the comparison one type",
                waiting->name);
  const Number result = folded(old, Number(update), waiting->narrow.fold);
  std::memcpy(waiting->narrow.place, &result, sizeof result);
}

// Calls `use` with a zero of the type that has this size.
template <class Number, class... Larger, class Use> void *by_size(std::size_t size, Use use) {
  if (size == sizeof(Number))
    return use(Number(0));
  if constexpr (sizeof...(Larger) > 0)
    return by_size<Larger...>(size, use);
  unstep_fail("no statistic can be a number of %zu bytes", size);
}

template <class Use> void *by_integer(std::size_t size, unstep_number number, Use use) {
  return number == UNSTEP_SIGNED ? by_size<int8_t, int16_t, int32_t, int64_t>(size, use)
                                 : by_size<uint8_t, uint16_t, uint32_t, uint64_t>(size, use);
}

struct waiting_value {
  void *place;
  std::size_t size;
};

void settle_value(void *data, unstep_fate fate) {
  auto *waiting = static_cast<waiting_value *>(data);
  if (fate == UNSTEP_COMMITTED)
    std::memcpy(waiting->place, blank_of(waiting), waiting->size);
}

} // namespace

void *unstep_fold_later(unstep_tape *tape, void *place, size_t size, unstep_number number,
                        unstep_fold fold) {
  const auto defer = [&](auto zero) { return fold_later<decltype(zero)>(tape, place, fold); };
  return number == UNSTEP_REAL ? by_size<float, double, long double>(size, defer)
                               : by_integer(size, number, defer);
}

void *unstep_fold_wide_later(unstep_tape *tape, void *place, size_t size, unstep_number number,
                             unstep_fold fold, unstep_number compared, const char *name) {
  return by_integer(size, number, [&](auto zero) {
    return defer_blank(tape, settle_wide_fold<decltype(zero)>,
                       waiting_wide_fold{{place, fold}, compared, name}, sizeof(std::int64_t));
  });
}

void *unstep_assign_later(unstep_tape *tape, void *place, size_t size) {
  return std::memset(defer_blank(tape, settle_value, waiting_value{place, size}, size), 0, size);
}
