// Internal: the references of std::vector<bool> and std::bitset, which stand for a bit.
#ifndef UNSTEP_INTERNAL_CXX_BITS_HPP
#define UNSTEP_INTERNAL_CXX_BITS_HPP

#include <unstep/internal/cxx/holding.hpp>

namespace unstep {
namespace internal {

template <class Reference> void undo_bit(unstep_tape *tape) {
  alignas(Reference) unsigned char bit[sizeof(Reference)];
  const bool old = pop<bool>(tape);
  unstep_restore(tape, bit, sizeof bit);
  *reinterpret_cast<Reference *>(+bit) = old;
}

/// The bits must last: a local that is written in this way is kept, flat or not.
template <class Reference> Reference &&recorded_bit(unstep_tape *tape, Reference &&bit) {
  unstep_save(tape, __builtin_addressof(bit), sizeof bit);
  push_entry(tape, undo_bit<typename std::decay<Reference>::type>, static_cast<bool>(bit));
  return std::forward<Reference>(bit);
}

} // namespace internal
} // namespace unstep

#endif
