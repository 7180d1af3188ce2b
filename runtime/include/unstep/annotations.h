/* What a program can tell unstep about its functions and data: see docs/annotations.md.
 * Outside the tool, every macro here expands to nothing. */
#ifndef UNSTEP_ANNOTATIONS_H
#define UNSTEP_ANNOTATIONS_H

#ifdef __UNSTEP__
#define UNSTEP_INTERNAL_NOTE(text) __attribute__((annotate("unstep:" text)))
#else
#define UNSTEP_INTERNAL_NOTE(text)
#endif

/* On a function whose source unstep reads. */
#define UNSTEP_REVERSIBLE UNSTEP_INTERNAL_NOTE("REVERSIBLE")
#define UNSTEP_STRATEGY(name) UNSTEP_INTERNAL_NOTE("STRATEGY(" #name ")")

/* On a variable or field; UNSTEP_FROZEN also on a parameter. */
#define UNSTEP_SCRATCH UNSTEP_INTERNAL_NOTE("SCRATCH")
#define UNSTEP_FROZEN UNSTEP_INTERNAL_NOTE("FROZEN")

/* On a function, in place of its source. Arguments are C expressions over its parameters. */
#define UNSTEP_NO_EFFECT UNSTEP_INTERNAL_NOTE("NO_EFFECT")
#define UNSTEP_PURE UNSTEP_INTERNAL_NOTE("PURE")
#define UNSTEP_AT_COMMIT UNSTEP_INTERNAL_NOTE("AT_COMMIT")
#define UNSTEP_INVERSE_OF(function) UNSTEP_INTERNAL_NOTE("INVERSE_OF(" #function ")")
#define UNSTEP_WRITES(pointer, bytes) UNSTEP_INTERNAL_NOTE("WRITES(" #pointer "," #bytes ")")
#define UNSTEP_READS(parameter, bytes) UNSTEP_INTERNAL_NOTE("READS(" #parameter "," #bytes ")")
#define UNSTEP_RETURNS(parameter) UNSTEP_INTERNAL_NOTE("RETURNS(" #parameter ")")
#define UNSTEP_CALLS(parameter) UNSTEP_INTERNAL_NOTE("CALLS(" #parameter ")")
#define UNSTEP_ALLOCATES(release) UNSTEP_INTERNAL_NOTE("ALLOCATES(" #release ")")
#define UNSTEP_HANDS_OVER(pointer, bytes)                                                          \
  UNSTEP_INTERNAL_NOTE("HANDS_OVER(" #pointer "," #bytes ")")
#define UNSTEP_REFUSED(advice) UNSTEP_INTERNAL_NOTE("REFUSED(" #advice ")")

/* On the functions of a random number engine. `engine` is the name of its type. */
#define UNSTEP_DRAWS(engine, stream, count)                                                        \
  UNSTEP_INTERNAL_NOTE("DRAWS(" #engine "," #stream "," #count ")")
#define UNSTEP_STEPS_BACK(engine) UNSTEP_INTERNAL_NOTE("STEPS_BACK(" #engine ")")
#define UNSTEP_JUMPS(engine) UNSTEP_INTERNAL_NOTE("JUMPS(" #engine ")")
#define UNSTEP_POSITION(engine) UNSTEP_INTERNAL_NOTE("POSITION(" #engine ")")

/* Internal, for unstep's own library: the named function is called instead, with the tape first. */
#define UNSTEP_RECORDED_BY(function) UNSTEP_INTERNAL_NOTE("RECORDED_BY(" #function ")")

#endif
