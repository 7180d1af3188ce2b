// Follows the example of docs/cxx.md. Succeeds if a call is undone.
#include <unstep/unstep.h>

int main() {
  Router router{{1, 2}, {}};
  unstep_tape *tape = unstep_tape_new();
  relay_forward(tape, router, 3, "east");
  const bool has_sent = router.sent.at("east") == 1;
  relay_reverse(tape, router, 3, "east");
  unstep_tape_free(tape);
  return has_sent && router.sent.empty() && router.waiting == std::deque<unsigned>{1, 2} ? 0 : 1;
}
