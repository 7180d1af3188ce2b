#include "driver/Stack.h"

#include <array>
#include <csignal>
#include <cstdint>
#include <pthread.h>
#include <string_view>
#include <sys/mman.h>
#include <unistd.h>

namespace unstep {
namespace {

constexpr size_t StackBytes = size_t(256) << 20, GuardBytes = size_t(1) << 20;

/// The lowest addresses of the stack, which may not be touched.
uintptr_t Guard;
struct sigaction EarlierAction;

void onFault(int Signal, siginfo_t *Fault, void *) {
  if (reinterpret_cast<uintptr_t>(Fault->si_addr) - Guard >= GuardBytes) {
    // The fault happens again, and is then reported as any other crash is.
    sigaction(Signal, &EarlierAction, nullptr);
    return;
  }
  constexpr std::string_view Message =
      "unstep: error: the source's statements, expressions or calls nest too deep to be read\n";
  [[maybe_unused]] const ssize_t Written = write(STDERR_FILENO, Message.data(), Message.size());
  _exit(1);
}

void *runGuarded(void *Work) {
  static std::array<char, size_t(256) << 10> ForSignals;
  const stack_t Alternate{ForSignals.data(), 0, ForSignals.size()};
  sigaltstack(&Alternate, nullptr);
  struct sigaction Action{};
  Action.sa_sigaction = onFault;
  Action.sa_flags = SA_SIGINFO | SA_ONSTACK;
  sigaction(SIGSEGV, &Action, &EarlierAction);
  (*static_cast<llvm::function_ref<void()> *>(Work))();
  return nullptr;
}

} // namespace

void runOnLargeStack(llvm::function_ref<void()> Work) {
  void *Stack = mmap(nullptr, StackBytes, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
  Guard = reinterpret_cast<uintptr_t>(Stack);
  pthread_attr_t Attributes;
  pthread_t Thread{};
  if (Stack != MAP_FAILED && mprotect(Stack, GuardBytes, PROT_NONE) == 0 &&
      pthread_attr_init(&Attributes) == 0 &&
      pthread_attr_setstack(&Attributes, Stack, StackBytes) == 0 &&
      pthread_create(&Thread, &Attributes, runGuarded, &Work) == 0)
    pthread_join(Thread, nullptr);
  else
    Work(); // Under a tight limit on memory, the ordinary stack serves ordinary code.
}

} // namespace unstep
