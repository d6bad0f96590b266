/* The body of a sweep. kernel.c includes it once for each vector width, after defining NAME,
 * TARGET, LANES, WAYS, and ROOTS, MAGNITUDE, LARGER, SMALLER, WIDEN, TERMS_OF and SLIDE for that
 * width.
 *
 * A long chain of results, each waiting on the last, leaves the processor idle. So a step is up to
 * three short passes over a few points, and a pass takes up to WAYS vectors through each line
 * together. All is inlined, so that `ways` is a constant and a NULL array costs no branch. */

#if LANES > 1
typedef double NAME (doubles) __attribute__ ((vector_size (8 * LANES), aligned (8)));
typedef float NAME (floats) __attribute__ ((vector_size (4 * LANES), aligned (4)));
typedef float NAME (more_floats) __attribute__ ((vector_size (8 * LANES), aligned (4)));
#define NARROW(value) __builtin_convertvector(value, FLOATS)
#else
typedef double NAME (doubles);
typedef float NAME (floats);
#define NARROW (float)
#endif
#define DOUBLES NAME (doubles)
#define FLOATS NAME (floats)
#define AT(array, index) (*(DOUBLES *) ((array) + (index)))
#define FLOATS_AT(array, index) (*(FLOATS *) ((array) + (index)))
#define WAY(array) AT (array, i + w * LANES)
/* The waves straddle cache lines, so the compiler must not read them twice. */
#define ONCE(array) (*(volatile DOUBLES *) &WAY (array))
#define PASS TARGET __attribute__ ((always_inline)) static inline void

/* The law of the steady terms, as so many vectors. */
#define PARTS (GRL_BUNDLE_WIDTH / LANES)
#define LAW(member) law->member[(gsize) (i / LANES + w) % PARTS]
typedef struct {
  DOUBLES bias[PARTS], linear[PARTS], square[PARTS], gas[PARTS];
} NAME (law);

PASS
NAME (load_law) (NAME (law) * law, const GrlBundleLaw *shared)
{
  _Pragma ("GCC unroll 8") for (gssize part = 0; part < PARTS; part++)
  {
    law->bias[part] = AT (shared->bias, part * LANES);
    law->linear[part] = AT (shared->linear, part * LANES);
    law->square[part] = AT (shared->square, part * LANES);
    law->gas[part] = AT (shared->gas, part * LANES);
  }
}

/* Takes friction from the waves that leave points with no cavity. Their gap is 2u. */
PASS
NAME (rub) (const NAME (law) * law, gssize i, int ways, const DOUBLES *base, DOUBLES *plus,
            DOUBLES *minus)
{
  DOUBLES gap[WAYS], loss[WAYS];
  EACH_WAY (gap[w] = plus[w] - minus[w]);
  EACH_WAY (loss[w] = LAW (linear) / 2 + LAW (square) / 4 * MAGNITUDE (gap[w]));
  EACH_WAY (loss[w] = base[w] + gap[w] * loss[w]);
  EACH_WAY ({
    plus[w] -= loss[w];
    minus[w] += loss[w];
  });
}

/* Finds each point's change of flow, and its head by the discrete gas-cavity model with ψ = 1.
 * With x the head above vapour, continuity, ΔV = (Q out − Q in) Δt, gives the excess e = x −
 * cavity. The isothermal gas has x · cavity = gas. So x = (e + √(e² + 4 gas)) / 2. */
PASS
NAME (meet) (const GrlLattice *at, const NAME (law) * law, gssize i, int ways, double *heads,
             float *history)
{
  DOUBLES flow[WAYS], excess[WAYS], root[WAYS];

  EACH_WAY ({
    DOUBLES plus = ONCE (at->forward), minus = ONCE (at->backward);
    flow[w] = 0.5 * (plus - minus);
    if (heads) {
      excess[w] = 0.5 * (plus + minus) - (WAY (at->vapour_head) + WAY (at->cavity));
      root[w] = excess[w] * excess[w] + 4 * LAW (gas);
    }
    if (history) {
      FLOATS_AT (history, i + w * LANES) = NARROW (flow[w] - WAY (at->last_flow));
      WAY (at->last_flow) = flow[w];
    }
  });
  if (!heads)
    return;
  ROOTS (root, ways);
  EACH_WAY (root[w] += excess[w]);
  EACH_WAY ({
    WAY (at->cavity) = 0.5 * root[w] - excess[w];
    WAY (heads) = 0.5 * root[w] + WAY (at->vapour_head);
  });
}

#define REMEMBER(Type, LANES_OF)                                                                 \
  for (; i + (gssize) (sizeof (Type) / sizeof (float)) <= count;                                 \
       i += sizeof (Type) / sizeof (float)) {                                                    \
    typedef Type Terms;                                                                          \
    float *terms =                                                                               \
        at->memory + i * GRL_MEMORY_TERMS - (gsize) i % GRL_MEMORY_ROW * (GRL_MEMORY_TERMS - 1); \
    Terms change = *(Terms *) (history + i) + GRL_MEMORY_NUDGE;                                  \
    Terms sum[2];                                                                                \
    _Pragma ("GCC unroll 8") for (gssize k = 0; k < GRL_MEMORY_TERMS; k++)                       \
    {                                                                                            \
      Terms *place = (Terms *) (terms + k * GRL_MEMORY_ROW);                                     \
      Terms term = *place = LANES_OF (law->decay[k]) * *place + change;                          \
      Terms loss = LANES_OF (law->gain[k]) * term;                                               \
      sum[k % 2] = k < 2 ? loss : sum[k % 2] + loss;                                             \
    }                                                                                            \
    *(Terms *) (history + i) = sum[0] + sum[1];                                                  \
  }
#define HALF_TERMS_OF(lanes) FLOATS_AT (lanes, 0)

/* Turns each change of flow into the loss to unsteady friction. A register holds twice as many
 * floats as doubles. */
PASS
NAME (remember) (const GrlLattice *at, const GrlBundleLaw *law, gssize count, float *history)
{
  gssize i = 0;
#if LANES > 1
  REMEMBER (NAME (more_floats), TERMS_OF)
#else
  REMEMBER (FLOATS, TERMS_OF)
#endif
#if LANES == GRL_BUNDLE_WIDTH
  REMEMBER (FLOATS, HALF_TERMS_OF)
#endif
}

/* Sends the next two waves. The flows on the two sides of a cavity differ. */
PASS
NAME (send) (const GrlLattice *at, const NAME (law) * law, gssize i, int ways, const double *heads,
             const float *history)
{
  DOUBLES head[WAYS], base[WAYS], plus[WAYS], minus[WAYS];

  EACH_WAY ({
    plus[w] = ONCE (at->forward);
    minus[w] = ONCE (at->backward);
    head[w] = heads ? WAY (heads) : 0.5 * (plus[w] + minus[w]);
    base[w] = LAW (bias);
    if (history)
      base[w] += WIDEN (FLOATS_AT (history, i + w * LANES));
  });
  if (heads) {
    DOUBLES in[WAYS], out[WAYS];
    EACH_WAY (in[w] = plus[w] - head[w]);
    EACH_WAY (out[w] = head[w] - minus[w]);
    EACH_WAY (plus[w] = 1 - LAW (linear) - LAW (square) * MAGNITUDE (out[w]));
    EACH_WAY (minus[w] = 1 - LAW (linear) - LAW (square) * MAGNITUDE (in[w]));
    EACH_WAY (plus[w] = head[w] - base[w] + out[w] * plus[w]);
    EACH_WAY (minus[w] = head[w] + base[w] - in[w] * minus[w]);
  } else {
    NAME (rub) (law, i, ways, base, plus, minus);
  }
  EACH_WAY ({
    WAY (at->max_head) = LARGER (head[w], WAY (at->max_head));
    WAY (at->min_head) = SMALLER (head[w], WAY (at->min_head));
  });
  EACH_WAY (WAY (at->forward) = plus[w]);
  EACH_WAY (WAY (at->backward) = minus[w]);
}

PASS
NAME (step) (const GrlLattice *at, const GrlBundleLaw *shared, gssize count, double *heads,
             float *history)
{
  gssize together = count - count % (WAYS * LANES);
  NAME (law) law;

  NAME (load_law) (&law, shared);
  for (gssize i = 0; i < together; i += WAYS * LANES)
    NAME (meet) (at, &law, i, WAYS, heads, history);
  for (gssize i = together; i < count; i += LANES)
    NAME (meet) (at, &law, i, 1, heads, history);
  if (history)
    NAME (remember) (at, shared, count, history);
  for (gssize i = 0; i < together; i += WAYS * LANES)
    NAME (send) (at, &law, i, WAYS, heads, history);
  for (gssize i = together; i < count; i += LANES)
    NAME (send) (at, &law, i, 1, heads, history);
}

/* Returns where it stopped, less than one vector before the end. */
TARGET static gssize
NAME (lanes) (const GrlLattice *lattice, const GrlBundleLaw *law, gssize shift, gssize begin,
              gssize end)
{
  _Alignas(64) double heads[CHUNK];
  _Alignas(64) float history[CHUNK];

  while (end - begin >= LANES) {
    gssize count = (end - begin) / LANES * LANES;
    GrlLattice at = {lattice->forward + begin - shift, lattice->backward + begin + shift,
                     lattice->max_head + begin, lattice->min_head + begin};

    if (lattice->memory || lattice->cavity)
      count = MIN (count, CHUNK);
    if (lattice->memory) {
      at.last_flow = lattice->last_flow + begin;
      at.memory = lattice->memory + begin * GRL_MEMORY_TERMS;
    }
    if (lattice->cavity) {
      at.vapour_head = lattice->vapour_head + begin;
      at.cavity = lattice->cavity + begin;
    }

    if (lattice->cavity && lattice->memory)
      NAME (step) (&at, law, count, heads, history);
    else if (lattice->cavity)
      NAME (step) (&at, law, count, heads, NULL);
    else if (lattice->memory)
      NAME (step) (&at, law, count, NULL, history);
    else
      NAME (step) (&at, law, count, NULL, NULL);
    begin += count;
  }
  return begin;
}

/* A head that is seen at two looks on end has lasted for the time between them. */
TARGET static void
NAME (hold) (const GrlLattice *lattice, const GrlBundleLaw *law, gssize shift, gssize begin,
             gssize end)
{
  const GrlLattice at = *lattice;

  for (gssize i = begin; i < end; i += LANES) {
    DOUBLES gas = AT (law->gas, (gsize) i % GRL_BUNDLE_WIDTH);
    DOUBLES head = at.cavity ? AT (at.vapour_head, i) + gas / AT (at.cavity, i)
                             : 0.5 * (AT (at.forward, i - shift) + AT (at.backward, i + shift));
    DOUBLES lasting = SMALLER (AT (at.last_head, i), head);
    AT (at.held_head, i) = LARGER (AT (at.held_head, i), lasting);
    AT (at.last_head, i) = head;
  }
}

#if LANES > 1
/* The second step lies one point back, where it meets the backward waves that the first has just
 * sent, and the forward ones from two lanes before. So they all stay in registers. */
PASS
NAME (step_twice) (const GrlLattice *at, const NAME (law) * law, gssize i, int ways,
                   DOUBLES *sent_before, DOUBLES *head_before)
{
  DOUBLES base[WAYS], sent[WAYS], plus[WAYS], minus[WAYS], head[WAYS], first[WAYS], second[WAYS];

  EACH_WAY ({
    base[w] = law->bias[0];
    sent[w] = ONCE (at->forward);
    minus[w] = ONCE (at->backward);
    head[w] = 0.5 * (sent[w] + minus[w]);
  });
  NAME (rub) (law, 0, ways, base, sent, minus);
  EACH_WAY ({
    plus[w] = SLIDE (*sent_before, sent[w], 2);
    first[w] = SLIDE (*head_before, head[w], 1);
    *sent_before = sent[w];
    *head_before = head[w];
  });
  EACH_WAY (second[w] = 0.5 * (plus[w] + minus[w]));
  NAME (rub) (law, 0, ways, base, plus, minus);
  EACH_WAY ({
    WAY (at->max_head - 1) = LARGER (second[w], LARGER (first[w], WAY (at->max_head - 1)));
    WAY (at->min_head - 1) = SMALLER (second[w], SMALLER (first[w], WAY (at->min_head - 1)));
  });
  EACH_WAY (WAY (at->forward - 2) = plus[w]);
  EACH_WAY (WAY (at->backward) = minus[w]);
}

TARGET static void
NAME (double_sweep) (const GrlLattice *lattice, const GrlBundleLaw *shared, gssize shift,
                     gssize begin, gssize end)
{
  NAME (law) law;
  const GrlLattice at = {lattice->forward - shift, lattice->backward + shift, lattice->max_head,
                         lattice->min_head};
  DOUBLES sent = AT (at.forward, begin - LANES), head = AT (at.max_head, begin - LANES);
  gssize i = begin;

  NAME (load_law) (&law, shared);
  for (; i + WAYS * LANES <= end; i += WAYS * LANES)
    NAME (step_twice) (&at, &law, i, WAYS, &sent, &head);
  for (; i < end; i += LANES)
    NAME (step_twice) (&at, &law, i, 1, &sent, &head);

  at.forward[end - 2] = sent[LANES - 2];
  at.forward[end - 1] = sent[LANES - 1];
  at.max_head[end - 1] = MAX (head[LANES - 1], at.max_head[end - 1]);
  at.min_head[end - 1] = MIN (head[LANES - 1], at.min_head[end - 1]);
}
#endif

#undef NARROW
#undef DOUBLES
#undef FLOATS
#undef AT
#undef FLOATS_AT
#undef WAY
#undef ONCE
#undef PARTS
#undef LAW
#undef REMEMBER
#undef HALF_TERMS_OF
#undef PASS
#undef NAME
#undef TARGET
#undef LANES
#undef WAYS
#undef ROOTS
#undef MAGNITUDE
#undef LARGER
#undef SMALLER
#undef WIDEN
#undef TERMS_OF
#undef SLIDE
