"""Random C expressions over the State of random_state.h, for handler_generator.py."""

import random
from dataclasses import dataclass

# `#` stands for an index. WORDS are unsigned, have an address, and outlast the call.
WORDS = ["s->a", "s->b", "s->c", "s->v[#4]", "s->v[#4]", "s->grid[#3][#4]", "s->big[#48]", "g"]
WORDS += ["gv[#4]", "s->item.key", "s->items[#3].key", "s->link->key", "(*s->p)"]
WORDS += ["(*slot(s, in))", "as_item(s)->key"]
NARROW = ["s->byte", "s->wide", "s->item.count", "s->items[#3].tag[#2]", "s->u.word"]
NARROW += ["s->u.bytes[#4]", "s->u.halves[#2]", "s->bits.low", "s->bits.high", "s->heap[#48]"]
NARROW += ["((unsigned char *)s->v)[#16]"]
SIGNED = ["s->n", "s->half", "s->bits.middle"]
ITEMS = ["s->item", "s->items[#3]", "(*s->link)"]
STREAMS = ["&s->rng", "&s->rng", "&s->rngs[#2]", "s->stream", "&s->mrg"]


@dataclass(frozen=True)
class Scope:
    """What a statement may name, and where it may jump."""

    values: tuple[str, ...] = ("in",)
    variables: tuple[str, ...] = ()
    # Each with the scope whose objects outlive it.
    pointers: tuple[tuple[str, "Scope"], ...] = ()
    jumps: tuple[str, ...] = ()
    returns: str = "void"
    depth: int = 0


class Expressions:
    """Unless its name says otherwise, an expression has no side effect, and is unsigned."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.words = self.some(WORDS, 4)
        self.narrow = self.some(NARROW, 3) if self.chance(0.6) else []
        self.streams = self.some(STREAMS, 2)
        self.entangled = self.pick(0.15, 0.4, 0.7)

    def pick(self, *choices):
        return self.random.choice(choices)

    def some(self, choices, most):
        return self.random.sample(choices, self.random.randint(1, most))

    def chance(self, share):
        return self.random.random() < share

    def indexed(self, pattern, scope, depth=1):
        head, *rest = pattern.split("#")
        for part in rest:
            size, tail = part.split("]", 1)
            if self.chance(0.3):
                head += f"{self.random.randrange(min(int(size), 3))}]{tail}"
            elif depth < 0:
                head += f"in % {size}]{tail}"
            else:
                head += f"{self.value(scope, depth - 1)} % {size}]{tail}"
        return head

    def word(self, scope, depth=1, owners=None):
        owners = owners or scope
        local = [*owners.variables, *(f"(*{name})" for name, _ in owners.pointers)]
        if local and self.chance(0.4):
            return self.pick(*local)
        return self.indexed(self.pick(*self.words), scope, depth)

    def place(self, scope, depth=1):
        if self.narrow and self.chance(0.4):
            return self.indexed(self.pick(*self.narrow), scope, depth)
        return self.word(scope, depth)

    def steady_place(self, scope):
        """One that no call can move, since C does not say which of the two is evaluated first."""
        return self.pick("s->a", "s->b", "s->v[in % 4]", "s->byte", *scope.variables)

    def value(self, scope, depth=2):
        if depth > 0 and self.chance(0.4):
            left, right = self.value(scope, depth - 1), self.value(scope, depth - 1)
            return self.pick(
                f"({left} {self.pick('+', '+', '-', '*', '^', '&', '|')} {right})",
                f"({left} {self.pick('>>', '<<', '/', '%')} {self.random.randint(2, 9)})",
                f"({self.condition(scope, 0)} ? {left} : {right})",
                f"LEAST({left}, {right})",
            )
        if self.chance(self.entangled):
            if self.chance(0.1):
                return f"(unsigned){self.pick(*SIGNED, 's->flag')}"
            return self.pick(self.word(scope, depth - 1), f"(unsigned){self.place(scope, depth - 1)}")
        if self.chance(0.25):
            return f"{self.random.randint(1, 9)}u"
        return self.pick(*scope.values, *scope.variables, f"(in >> {self.random.randint(1, 20)})")

    def condition(self, scope, depth=1):
        if depth > 0 and self.chance(0.25):
            left, right = self.condition(scope, 0), self.condition(scope, 0)
            return f"({left} {self.pick('&&', '||')} {right})"
        if self.chance(0.1):
            return self.pick("s->flag", "!s->flag", "s->x > s->y", "s->x * 0.3 < 1.1", "s->n < 0")
        left = self.pick(self.value(scope, depth), self.word(scope, depth - 1))
        if self.chance(0.3):
            return f"{left} % 16 {self.pick('<', '>=', '!=')} {self.value(scope, depth)} % 16"
        return f"{left} % {self.pick(2, 3, 5)} {self.pick('==', '!=')} {self.pick(0, 1)}"

    def drawing(self, scope):
        stream = self.indexed(self.pick(*self.streams), scope, 0)
        return f"unstep_{'mrg31k3p' if 'mrg' in stream else 'clcg4'}_next({stream})"
