#include "heap_watch.hpp"
#include "tape_fixture.hpp"

#include <unstep/internal/libc.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <string>
#include <unistd.h>

namespace {

using Heap = tape_fixture;

TEST_F(Heap, AFreeWaitsForTheCommit) {
  void *block = std::malloc(10);
  heap().last_freed = nullptr;
  forward([&] { unstep_free(tape, block); });
  reverse();
  forward([&] { unstep_free(tape, block); });
  EXPECT_EQ(heap().last_freed, nullptr);
  commit();
  EXPECT_EQ(heap().last_freed, block);
}

TEST_F(Heap, ReallocKeepsBothBlocksUntilTheCallIsSettled) {
  void *old = std::memcpy(std::malloc(4), "old", 4), *moved = nullptr;
  forward([&] { moved = unstep_realloc(tape, old, 5000); });
  EXPECT_STREQ(static_cast<char *>(moved), "old");
  reverse();
  EXPECT_EQ(heap().last_freed, moved);
  forward([&] { moved = unstep_realloc(tape, old, 5000); });
  commit();
  EXPECT_EQ(heap().last_freed, old);
  forward([&] { EXPECT_EQ(unstep_realloc(tape, moved, 0), nullptr); });
  commit();
  EXPECT_EQ(heap().last_freed, moved);
}

TEST_F(Heap, GrowingByStepsHoldsMemoryInProportion) {
  const std::ptrdiff_t start = heap().bytes;
  void *array = nullptr;
  for (std::size_t items = 1; items <= 10000; items++)
    forward([&] { array = unstep_reallocarray(tape, array, items, 8); });
  EXPECT_LT(heap().bytes - start, 6 * 80000);
  for (int call = 0; call < 10000; call++)
    reverse();
}

TEST_F(Heap, AFailedAllocationLeavesTheBlock) {
  void *block = std::malloc(8);
  heap().last_freed = nullptr;
  forward([&] {
    EXPECT_EQ(unstep_reallocarray(tape, block, SIZE_MAX / 2, 3), nullptr);
    EXPECT_EQ(errno, ENOMEM);
    heap().exhausted = true;
    void *moved = unstep_realloc(tape, block, 1000);
    heap().exhausted = false;
    EXPECT_EQ(moved, nullptr);
  });
  commit();
  EXPECT_EQ(heap().last_freed, nullptr);
  std::free(block);
}

TEST_F(Heap, BlocksReturnedThroughAPointerAreFreedByTheReverse) {
  void *block = nullptr;
  forward([&] { EXPECT_EQ(unstep_posix_memalign(tape, &block, 256, 10), 0); });
  const void *made = block;
  reverse();
  EXPECT_EQ(heap().last_freed, made);
  EXPECT_EQ(block, nullptr);

  char *text = nullptr;
  forward([&] { EXPECT_EQ(unstep_asprintf(tape, &text, "%d!", 12), 3); });
  EXPECT_STREQ(text, "12!");
  made = text;
  reverse();
  EXPECT_EQ(heap().last_freed, made);
  EXPECT_EQ(text, nullptr);
}

class Output : public tape_fixture {
protected:
  ~Output() override { std::fclose(file); }

  std::string written() const {
    std::string text(10000, '\0');
    text.resize(static_cast<std::size_t>(pread(fileno(file), text.data(), text.size(), 0)));
    return text;
  }

  std::FILE *file = std::tmpfile();
};

TEST_F(Output, AppearsAtTheCommitAsItWasWhenPrinted) {
  char word[] = "one";
  forward([&] {
    EXPECT_EQ(unstep_fprintf(tape, file, "%s %d%c", word, 1, 0), 6);
    EXPECT_GE(unstep_fputs(tape, word, file), 0);
    EXPECT_EQ(unstep_fputc(tape, 0x100 + 'x', file), 'x');
    EXPECT_EQ(unstep_fwrite(tape, "abcd", 2, 2, file), 2U);
    EXPECT_EQ(unstep_fflush(tape, file), 0);
    EXPECT_EQ(unstep_dprintf(tape, fileno(file), "%d", 42), 2);
    EXPECT_EQ(unstep_write(tape, fileno(file), "end", 3), 3);
  });
  word[0] = '?';
  forward([&] { unstep_write(tape, fileno(file), "never", 5); });
  reverse();
  EXPECT_EQ(written(), "");
  commit();
  EXPECT_EQ(written(), std::string("one 1") + '\0' + "onexabcd42end");
}

TEST_F(Output, LongTextIsWhole) {
  std::string expected;
  for (const int width : {510, 511, 512, 513, 3000}) {
    forward([&] { EXPECT_EQ(unstep_dprintf(tape, fileno(file), "%*d", width, 7), width); });
    commit();
    expected += std::string(width - 1, ' ') + '7';
  }
  EXPECT_EQ(written(), expected);
}

TEST_F(Output, ReachesTheStandardStreams) {
  forward([&] {
    unstep_printf(tape, "%d", 1);
    unstep_putchar(tape, '2');
    unstep_puts(tape, "3");
    errno = ENOENT;
    unstep_perror(tape, "open");
  });
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  commit();
  EXPECT_EQ(testing::internal::GetCapturedStderr(), "open: No such file or directory\n");
  EXPECT_EQ(testing::internal::GetCapturedStdout(), "123\n");
}

class Text : public tape_fixture {
protected:
  using buffer = std::array<char, 64>;

  /// The stand-in must write and return what the C library does, and be undone.
  template <class Library, class StandIn>
  void compare(const char *start, Library library, StandIn stand_in) {
    alignas(16) buffer before, expected, got;
    before.fill('#');
    std::memcpy(before.data(), start, std::strlen(start) + 1);
    expected = got = before;
    forward([&] { EXPECT_EQ(stand_in(got.data()), library(expected.data())); });
    EXPECT_EQ(got, expected);
    reverse();
    EXPECT_EQ(got, before);
  }
};
using TextDeathTest = Text;

TEST_F(Text, SnprintfAtEverySize) {
  for (std::size_t size = 0; size < 12; size++)
    compare(
        "", [&](char *to) { return std::snprintf(to, size, "%s-%zu", "sizes", size); },
        [&](char *to) { return unstep_snprintf(tape, to, size, "%s-%zu", "sizes", size); });
}

TEST_F(Text, SscanfWithEachKindOfConversion) {
  for (const char *format : {"%d %lf", "%hhd %Lf", "%hd %f", "%lld%n", "%zu %*f %s", "%3c%5s",
                             "%*d %[0-9.]%*[ ]%[^%]", "%*s %*s %2s%*s %%%d", "x%s", "%s %s", "%p"})
    for (const char *text : {"-12 3.5 words %7", "", "9"}) {
      SCOPED_TRACE(std::string(format) + " on " + text);
      compare(
          "", [&](char *to) { return std::sscanf(text, format, to, to + 32); },
          [&](char *to) { return unstep_sscanf(tape, text, format, to, to + 32); });
    }
}

TEST_F(Text, Tokens) {
  const auto sum_offsets = [](auto next) {
    return [next](char *text) {
      std::ptrdiff_t sum = 0;
      static char *rest;
      rest = text;
      while (const char *token = next(&rest))
        sum = sum * 31 + (token - text);
      return sum;
    };
  };
  compare(",a,,bc d,", sum_offsets([](char **rest) { return strtok_r(nullptr, ", ", rest); }),
          sum_offsets([&](char **rest) { return unstep_strtok_r(tape, nullptr, ", ", rest); }));
  compare(",a,,bc d", sum_offsets([](char **rest) { return strsep(rest, ", "); }),
          sum_offsets([&](char **rest) { return unstep_strsep(tape, rest, ", "); }));
}

TEST_F(Text, Extents) {
  EXPECT_EQ(unstep_bytes_before("abc", 'c', 3), 2U);
  EXPECT_EQ(unstep_bytes_through("abc", 'c', 3), 3U);
  EXPECT_EQ(unstep_bytes_through("abc", 'c', 2), 2U);
  EXPECT_EQ(unstep_bytes_before(nullptr, 0, 0), 0U);
}

TEST_F(TextDeathTest, WhatCannotBeUndoneStops) {
  char text[4];
  int count = 0;
  EXPECT_EQ(unstep_snprintf(tape, text, sizeof text, "%%n"), 2);
  EXPECT_DEATH(unstep_printf(tape, "a%hhn", &count), "cannot undo the %n");
  EXPECT_DEATH(unstep_sscanf(tape, "a", "%ms", text), "cannot undo the %m");
  EXPECT_DEATH(unstep_sprintf_chk(tape, text, 1, sizeof text, "four"), "buffer overflow");
}

} // namespace
