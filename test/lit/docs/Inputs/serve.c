// Follows the first example of docs/distributions.md.
typedef Server State;

void setup(State *s) { unstep_clcg4_seed(&s->rng, NULL, 0); }

void step(State *s, unsigned in) {
  (void)in;
  serve(s);
}
