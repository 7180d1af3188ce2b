#!/bin/sh
# compare.sh MODEL [OPTION...]: under each strategy, the generated model's speculative run must
# print what the untouched model's sequential run prints. lit.local.cfg sets the variables.
# shellcheck disable=SC2086 # BUILD and LIBS hold several words.
set -eu
model=$1
shift
inputs=$(dirname "$0")
mkdir -p "$WORK"
cd "$WORK"
$BUILD -c "$inputs/speculate.c" "$STAND_IN/stand_in.c"
case $model in *.cpp) BUILD="$BUILD -fno-access-control" ;; esac
$BUILD "$model" speculate.o stand_in.o $LIBS -o untouched
./untouched >printed
sort printed >expected
for strategy in auto journal delta; do
  output=$strategy.${model##*.}
  "$UNSTEP" "$model" --strategy=$strategy "$@" -o "$output" -- "-I$STAND_IN"
  $BUILD "$output" speculate.o stand_in.o $LIBS -o $strategy
  for argument in "" speculate; do
    ./$strategy $argument >printed
    sort printed | diff expected -
  done
done
