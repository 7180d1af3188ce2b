"""Writes random C handlers over the State of random_state.h, free of undefined behaviour.

Each handler uses a few kinds of statement on a few places, so that its writes collide, and so that
it is often plain enough for the cheap strategies. A line is a whole statement, or opens or closes a
block, which lets shrink.py work on lines.
"""

from dataclasses import dataclass, replace

from expression_generator import ITEMS, SIGNED, Expressions, Scope

PRELUDE = """#include "roundtrip/random_state.h"
void setup(State *s) { set_up_random_state(s); }
void observe(State *s) { observe_random_state(s); }
void teardown(State *s) { free(s->heap); }
"""


@dataclass
class Helper:
    name: str
    returns: str
    parameters: list[str]


class Handler(Expressions):
    """A `say_` method returns the lines of one statement; a `declare_` method, also a new scope."""

    def __init__(self, seed):
        super().__init__(seed)
        self.name = f"step_{seed}"
        self.names = 0
        self.helpers: list[Helper] = []
        self.functions: list[str] = []
        kinds = sorted(name for name in dir(self) if name.startswith(("say_", "declare_")))
        self.kinds = ["say_update", "say_assignment", *self.some(kinds, 9)]
        self.kinds += self.some(["say_if", "say_counted_loop", "say_call", "declare_variable"], 3)
        self.fuel = self.pick(4, 8, 14, 24)

    def source(self):
        self.function("void", self.name, [], Scope())
        return "".join(f"{line}\n" for line in self.functions)

    def fresh(self, stem):
        self.names += 1
        return f"{stem}{self.names}"

    def function(self, returns, name, parameters, scope, middle=()):
        lines = self.block(scope) + list(middle) + self.block(scope, first=False)
        if returns != "void":
            lines.append(f"  return {self.value(scope)};")
        self.define(returns, name, parameters, lines)

    def define(self, returns, name, parameters, lines):
        parameters = ["State *s", "unsigned in", *parameters]
        uses = ", ".join(f"(void){each.split()[-1].lstrip('*')}" for each in parameters)
        self.functions += [f"{returns} {name}({', '.join(parameters)}) {{", f"  {uses};", *lines, "}"]

    def block(self, scope, first=True):
        scope = replace(scope, depth=scope.depth + 1)
        lines = []
        for count in range(self.random.randint(int(first), 4)):
            if self.fuel <= 0 and (count or not first):
                break
            self.fuel -= 1
            kind = self.pick(*(self.kinds if self.fuel > 0 and scope.depth < 5 else self.kinds[:2]))
            made = getattr(self, kind)(scope)
            if kind.startswith("declare_"):
                made, scope = made
            lines += made
        return [f"  {line}" for line in lines]

    def loop(self, head, scope, *counters, tail="}"):
        jumps = (*scope.jumps, "break", "continue")
        return [head, *self.block(replace(scope, values=scope.values + counters, jumps=jumps)), tail]

    def test(self, scope):
        """A condition that may have a side effect."""
        if "say_draw" in self.kinds and self.chance(0.3):
            return self.pick("", f"{self.condition(scope, 0)} && ") + f"{self.drawing(scope)} < 0.4"
        if "say_nested_write" in self.kinds and self.chance(0.3):
            return f"{self.pick('++', '--')}{self.word(scope, -1)} % 3 == 0"
        return self.condition(scope)

    def declare_variable(self, scope):
        name = self.fresh("t")
        start = self.pick(self.value(scope), self.word(scope))
        if "say_draw" in self.kinds and self.chance(0.3):
            start = f"(unsigned)({self.drawing(scope)} * 50)"
        if self.chance(0.4):
            lines = [f"const unsigned {name} = {start}; (void){name};"]
            return lines, replace(scope, values=(*scope.values, name))
        line = f"unsigned {name} = {start}; (void){name};"
        if self.chance(0.1):
            line = f"static unsigned {name}; s->c += {name};"
        elif self.chance(0.15):
            line, name = f"unsigned {name}[2] = {{{start}}}; (void){name};", f"{name}[in % 2]"
        return [line], replace(scope, variables=(*scope.variables, name))

    def declare_pointer(self, scope):
        name = self.fresh("p")
        target = f"&{self.word(scope)}"
        if self.chance(0.3):
            target = f"{self.condition(scope)} ? {target} : &{self.word(scope)}"
        lines = [f"unsigned *{name} = {target}; (void){name};"]
        return lines, replace(scope, pointers=(*scope.pointers, (name, scope)))

    def declare_indirection(self, scope):
        """A pointer that is itself in memory."""
        name, target = self.fresh("r"), f"&{self.word(scope)}"
        line, pointer = self.pick(
            (f"struct {{ unsigned *to; }} {name} = {{{target}}};", f"{name}.to"),
            (f"unsigned *{name}[2] = {{{target}, &{self.word(scope)}}};", f"{name}[in % 2]"),
            (f"unsigned *{name}_to = {target}, **{name} = &{name}_to;", f"*{name}"),
        )
        pointers = (*scope.pointers, (pointer, scope))
        return [f"{line} (void){name};"], replace(scope, pointers=pointers)

    def declare_item(self, scope):
        name, item = self.fresh("item"), self.indexed(self.pick(*ITEMS), scope)
        line, key = self.pick(
            (f"Item {name} = {item};", f"{name}.key"), (f"Item *{name} = &{item};", f"{name}->key")
        )
        return [f"{line} (void){name};"], replace(scope, variables=(*scope.variables, key))

    def say_guarded(self, scope):
        """Valid only under its guard, so nothing may be moved out of it."""
        value, word = self.value(scope, 1), self.word(scope)
        change = self.pick("++", " = in", " += in", " /= 2")
        return [
            self.pick(
                f"if ({value} % 4096 < 4) s->v[{value} % 4096]{change};",
                f"if ({word} % 3) {self.place(scope)} += in / ({word} % 3);",
                f"if (s->maybe) s->maybe->key{change};",
                f"if (s->maybe && s->maybe->key % 2) {word}{change};",
                f"s->maybe = {self.condition(scope)} ? s->link : NULL;",
                f"if (s->maybe) {{ s->maybe->count{change}; s->maybe = 0; }} else s->maybe = s->link;",
            )
        ]

    def say_new_input(self, scope):
        return [f"in {self.pick('+=', '^=', '= in / 3 +')} {self.value(scope, 1)};"]

    def say_update(self, scope):
        place = self.place(scope)
        operator = self.pick("+", "+", "-", "^")
        return [
            self.pick(
                f"{place}{self.pick('++', '--')};",
                f"{place} {operator}= {self.value(scope)};",
                f"{place} {operator}= {self.value(scope)};",
                f"{place} = {place} {operator} {self.value(scope)};",
            )
        ]

    def say_assignment(self, scope):
        operator = self.pick("=", "=", "=", "|=", "&=", "*=")
        if self.chance(0.15):
            return [f"{self.place(scope)} {self.pick('*= 3u', '*= 6u', '>>= 1', '/= 3', '%= 5')};"]
        return [f"{self.place(scope)} {operator} {self.value(scope)};"]

    def say_signed(self, scope):
        if self.chance(0.25):
            return [self.pick("s->flag = !s->flag;", f"s->flag {self.pick('+=', '^=')} in % 3;")]
        if self.chance(0.15):
            return ["s->n += in % 5 * 0.5 - 1;"]
        change = f"(int)({self.value(scope)} % 7) - 3"
        return [f"{self.pick(*SIGNED)} {self.pick('+=', '-=', '=')} {change};"]

    def say_real(self, scope):
        place, term = self.pick("s->x", "s->y"), f"{self.value(scope)} % 9 * 0.1"
        return [self.pick(f"{place} += {term};", f"{place} = {place} * 0.5 + {term};")]

    def say_swap(self, scope):
        first, second, held = self.word(scope), self.word(scope), self.fresh("t")
        if self.chance(0.3):
            return [f"SWAP({first}, {second});"]
        steps = [f"unsigned {held} = {first};", f"{first} = {second};", f"{second} = {held};"]
        return ["{", *(f"  {step}" for step in steps), "}"]

    def say_macro(self, scope):
        place, value = self.place(scope), self.value(scope)
        return [self.pick(f"BUMP({place});", f"SET({place}, {value});", f"RAISE({place}, {value});")]

    def say_nested_write(self, scope):
        first, second = self.random.sample(["s->a", "s->b", "s->c", "g"], 2)
        inner = self.pick(f"{first}++", f"--{first}", f"({first} += in)", f"({first} = in >> 3)")
        one, other = self.say_update(scope)[0][:-1], self.say_assignment(scope)[0][:-1]
        return [
            self.pick(
                f"s->v[{inner} % 4] {self.pick('=', '+=')} {second};",
                f"{second} {self.pick('=', '+=')} {inner};",
                f"{one}, {other};",
                f"(void)({self.condition(scope)} ? ({one}) : ({other}));",
                f"(void)({self.condition(scope)} && ({one}) != 0);",
                f"{second} = ({{ {one}; {self.value(scope)}; }});",
            )
        ]

    def say_repoint(self, scope):
        if scope.pointers and self.chance(0.5):
            name, owners = self.pick(*scope.pointers)
            return [f"{name} = &{self.word(scope, owners=owners)};"]
        return [
            self.pick(
                f"s->p = &{self.word(scope, owners=Scope())};",
                f"s->link = &{self.indexed(self.pick(*ITEMS), scope)};",
                f"s->stream = {self.indexed(self.pick('&s->rng', '&s->rngs[#2]'), scope)};",
            )
        ]

    def say_copy(self, scope):
        to, source = (self.indexed(self.pick(*ITEMS), scope) for _ in range(2))
        array, size = self.pick("s->big", "s->heap"), f"{self.value(scope)} % 40"
        return [
            self.pick(
                f"{to} = {source};",
                f"{to} = (Item){{{self.value(scope)}, 1, {{2, 3}}}};",
                f"memset({array} + in % 8, (int)({self.value(scope)} % 256), {size} * 4);",
                f"memmove({array} + 1, {array}, {size} * sizeof(unsigned));",
                f"memcpy(s->v, s->grid[{self.value(scope)} % 3], sizeof s->v);",
            )
        ]

    def say_heap(self, _scope):
        name = self.fresh("block")
        moved = f"unsigned *{name} = malloc(BIG * 4); memcpy({name}, s->heap, BIG * 4);"
        return [
            self.pick(
                f"{{ {moved} {name}[in % 4]++; free(s->heap); s->heap = {name}; }}",
                "s->heap = realloc(s->heap, (BIG + in % 64) * sizeof *s->heap);",
            )
        ]

    def say_print(self, scope):
        return [f'if (in % 16 == 0) {{ printf("%u\\n", {self.value(scope)}); }}']

    def say_draw(self, scope):
        draw, place = self.drawing(scope), self.steady_place(scope)
        return [
            self.pick(
                f"{draw};",
                f"s->x += {draw};",
                f"{place} {self.pick('=', '+=')} (unsigned)({draw} * 20);",
                f"{place} += blend({draw}, {self.drawing(scope)});",
                f"s->v[(unsigned)({draw} * 3.9)]++;",
            )
        ]

    def say_rejection_loop(self, scope):
        result, label = self.fresh("u"), self.fresh("again")
        form = self.random.randrange(6)
        inside = Scope() if form > 3 else scope
        bound = self.pick("0.5", f"0.3 + {self.value(inside, 1)} % 4 * 0.1")
        trial = f"{result} = {self.drawing(inside)};"
        if self.chance(0.3):
            trial += f" {result} *= {self.drawing(inside)};"
        if self.chance(0.2):
            trial += " " + self.pick(*self.say_update(inside), *self.say_draw(inside))
        rejects, start = f"{result} > {bound}", f"double {result};"
        name = f"{self.name}_{self.fresh('sample')}"
        line = [
            f"{start} do {{ {trial} }} while ({rejects});",
            f"{start} for (;;) {{ {trial} if (!({rejects})) break; }}",
            f"{start} {trial} while ({rejects}) {{ {trial} }}",
            f"{start} {label}: {trial} if ({rejects}) goto {label};",
            f"while (1) {{ {start} {trial} if ({rejects}) continue; return {result}; }}",
            f"{start} {trial} return {rejects} ? {name}(s, in) : {result};",
        ][form]
        if form > 3:
            self.define("double", name, [], [f"  {line}"])
            line = f"double {result} = {name}(s, in);"
        use = f"{self.place(scope)} += (unsigned)({result} * 30);"
        return ["{", f"  {line} (void){result};", f"  {use}", "}"]

    def say_if(self, scope):
        lines = [f"if ({self.test(scope)}) {{", *self.block(scope), "}"]
        if self.chance(0.2):
            lines += [f"else if ({self.test(scope)}) {{", *self.block(scope), "}"]
        if self.chance(0.4):
            lines += ["else {", *self.block(scope), "}"]
        return lines

    def say_braceless(self, scope):
        one, other = self.say_update(scope)[0], self.say_assignment(scope)[0]
        return [
            self.pick(
                f"if ({self.test(scope)}) {self.pick(one, other)}",
                f"if ({self.test(scope)}) {one} else {other}",
                f"EACH({self.fresh('i')}, in % 3) {self.pick(one, other)}",
            )
        ]

    def say_switch(self, scope):
        inner = replace(scope, jumps=(*scope.jumps, "break"))
        labels = self.some(["case 0", "case 1", "case 2", "case 3: case 4", "default"], 4)
        chosen = self.pick(f"(in + {self.value(scope)})", self.word(scope))
        lines = [f"switch ({chosen} % 5) {{"]
        for label in labels:
            lines += [f"{label}: {{", *self.block(inner), "}"]
            lines += ["break;"] if self.chance(0.65) else []
        return [*lines, "}"]

    def say_counted_loop(self, scope):
        i = self.fresh("i")
        bound = self.pick("3u", f"{self.value(scope, 1)} % 5", f"{self.word(scope)} % 4")
        head = self.pick(
            f"for (unsigned {i} = 0; {i} < {bound}; {i}++) {{",
            f"for (unsigned {i} = 1; {i} <= {bound}; {i} += 2) {{",
            f"for (unsigned {i} = {bound}; {i} > 0; --{i}) {{",
            f"for (unsigned {i} = {bound}; {i}--;) {{",
            f"for (int {i} = (int)({bound}); {i} >= 0; {i}--) {{",
            f"for (unsigned char {i} = 254; {i} != 1; {i}++) {{",
            f"for (unsigned {i} = in % 6; {i} < {bound}; {i}++) {{",
            f"EACH({i}, {bound}) {{",
        )
        lines = self.loop(head, scope, i if f"(unsigned {i}" in head else f"(unsigned){i}")
        if f"{i} < " in head and self.chance(0.15):
            lines.insert(-1, f"  if ({self.condition(scope)}) {i}++;")
        return lines

    def say_array_loop(self, scope):
        i, array = self.fresh("i"), self.pick("s->big", "s->big", "s->heap")
        bound = self.pick("BIG", f"{self.value(scope, 1)} % BIG")
        inner = replace(scope, values=(*scope.values, i), depth=scope.depth + 2)
        index = self.pick(i, i, f"({i} + {self.value(inner, 1)}) % BIG", f"{array}[{i}] % BIG")
        value = self.pick(self.value(inner), f"{array}[({i} + 1) % BIG] + in")
        body = [f"  {array}[{index}] {self.pick('=', '+=', '^=')} {value};"]
        body += self.block(inner) if self.chance(0.4) else []
        return [f"for (unsigned {i} = 0; {i} < {bound}; {i}++) {{", *body, "}"]

    def say_pointer_loop(self, scope):
        name = self.fresh("p")
        inner = replace(scope, variables=(*scope.variables, f"(*{name})"))
        return self.loop(f"for (unsigned *{name} = s->v; {name} != s->v + 4; {name}++) {{", inner)

    def say_open_loop(self, scope):
        count, label = self.fresh("i"), self.fresh("again")
        goes_on = f"{count}++ < 3 && {self.test(scope)}"
        form = self.random.randrange(3)
        if form == 0:
            lines = self.loop(f"while ({goes_on}) {{", scope, count)
        elif form == 1:
            lines = self.loop("do {", scope, count, tail=f"}} while ({goes_on});")
        else:
            lines = [f"{label}: {{", *self.block(scope), f"}} if ({goes_on}) goto {label};"]
        return [f"unsigned {count} = 0; (void){count};", *lines]

    def say_labelled_block(self, scope):
        label = self.fresh("done")
        inner = replace(scope, jumps=(*scope.jumps, f"goto {label}"))
        leave = f"  if ({self.test(scope)}) goto {label};"
        return ["{", *self.block(inner), leave, *self.block(inner), f"}} {label}:;"]

    def say_jump(self, scope):
        leave = "return" if scope.returns == "void" else f"return {self.value(scope)}"
        last = self.block(scope) if self.chance(0.4) else []
        jump = self.pick(leave, *scope.jumps, *scope.jumps)
        return [f"if ({self.test(scope)}) {{", *last, f"  {jump};", "}"]

    def new_helper(self):
        returns, name = self.pick("void", "unsigned"), f"{self.name}_{self.fresh('helper')}"
        parameters = self.some(["unsigned k", "unsigned *out", "unsigned *other"], 3)
        scope = Scope(returns=returns, depth=1)
        if "unsigned k" in parameters:
            scope = replace(scope, variables=("k",))
        for pointer in [each.split("*")[1] for each in parameters if "*" in each]:
            scope = replace(scope, pointers=(*scope.pointers, (pointer, scope)))
        middle = []
        if self.chance(0.2):
            parameters.append("unsigned levels")
            again = self.call(Helper(name, returns, parameters), scope, "levels - 1")
            middle = [f"  if (levels > 0) {{ {again}; }}"]
        self.function(returns, name, parameters, scope, middle)
        self.helpers.append(Helper(name, returns, parameters))
        return self.helpers[-1]

    def call(self, helper, scope, levels=None):
        def argument(parameter):
            if parameter == "unsigned levels":
                return levels or f"{self.value(scope)} % 3"
            return f"&{self.word(scope)}" if "*" in parameter else self.value(scope)

        arguments = ["s", self.pick("in", self.value(scope)), *map(argument, helper.parameters)]
        return f"{helper.name}({', '.join(arguments)})"

    def say_call(self, scope):
        helper = self.pick(*self.helpers) if self.helpers and self.chance(0.5) else self.new_helper()
        call = self.call(helper, scope)
        if self.chance(0.08):
            name = self.fresh("f")
            pointer = f"__typeof__({helper.name}) *{name} = {helper.name};"
            return [f"{{ {pointer} {call.replace(helper.name, name, 1)}; }}"]
        if helper.returns == "void" or self.chance(0.2):
            return [f"{call};"]
        if self.chance(0.3):
            return [f"if ({call} % 2) {{", *self.block(scope), "}"]
        return [f"{self.steady_place(scope)} {self.pick('=', '+=', '^=')} {call};"]


def program(seeds):
    """Returns a source file with a handler for each seed, and their names."""
    handlers = [Handler(seed) for seed in seeds]
    text = "\n".join([PRELUDE, *(handler.source() for handler in handlers)])
    return text, [handler.name for handler in handlers]
