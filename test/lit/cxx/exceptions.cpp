// A member as an entry point. An exception that leaves it leaves the state and the tape alone.
// REQUIRES: tool
// RUN: %unstep %s --function bank::Account::withdraw -o %t.cpp
// RUN: %cxx %cflags %sanitize -fno-access-control %t.cpp %libs -o %t && %t | FileCheck %s
// CHECK: caught 7
// CHECK-NEXT: balance 7 tries 1 failures 0, tape unchanged
// CHECK-NEXT: balance 7 tries 2 failures 1
// CHECK-NEXT: balance 10 tries 0 failures 0, 0 bytes
#include <cstdio>
#include <unstep/unstep.h>

namespace bank {
struct Overdrawn {
  int balance;
};

class Account {
public:
  int withdraw(int amount) {
    tries_++;
    try {
      take(amount);
    } catch (int) {
      failures_++;
      amount = 0;
    }
    if (!amount)
      std::printf("paid %d\n", amount);
    return amount;
  }
  void show(const char *end) const {
    std::printf("balance %d tries %d failures %d%s", balance_, tries_, failures_, end);
  }

private:
  void take(int amount) {
    if (amount < 0)
      throw amount;
    balance_ -= amount;
    if (balance_ < 0)
      throw Overdrawn{balance_ + amount};
  }
  int balance_ = 10, tries_ = 0, failures_ = 0;
};
} // namespace bank

int main() {
  unstep_tape *tape = unstep_tape_new();
  bank::Account account;
  bank::Account_withdraw_forward(tape, account, 3);
  const size_t bytes = unstep_tape_bytes(tape);
  try {
    bank::Account_withdraw_forward(tape, account, 8);
  } catch (const bank::Overdrawn &error) {
    std::printf("caught %d\n", error.balance);
  }
  account.show(unstep_tape_bytes(tape) == bytes ? ", tape unchanged\n" : "\n");
  bank::Account_withdraw_forward(tape, account, -1);
  account.show("\n");
  bank::Account_withdraw_reverse(tape, account, -1);
  bank::Account_withdraw_reverse(tape, account, 3);
  account.show("");
  std::printf(", %zu bytes\n", unstep_tape_bytes(tape));
  unstep_tape_free(tape);
}
