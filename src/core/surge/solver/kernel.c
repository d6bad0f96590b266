/* The sweep of kernel.h for each width of vector, and the weights of unsteady friction. */
#include "core/surge/solver/kernel.h"

#include <math.h>

#define CHUNK 192 /* points */

/* Runs a statement or a block for each `w` below `ways`. */
#define EACH_WAY(...) _Pragma ("GCC unroll 4") for (gssize w = 0; w < ways; w++) __VA_ARGS__

#define NAME(word) plain_##word
#define TARGET
#define LANES 1
#define WAYS 1
#define ROOTS(x, ways) ((x)[0] = sqrt ((x)[0]))
#define MAGNITUDE fabs
#define LARGER MAX
#define SMALLER MIN
#define WIDEN (double)
#define TERMS_OF(lanes) ((lanes)[i % GRL_BUNDLE_WIDTH])
#include "core/surge/solver/kernel-lanes.h"

void
grl_sweep_plain (const GrlLattice *lattice, const GrlBundleLaw *law, gssize shift, gssize begin,
                 gssize end)
{
  plain_lanes (lattice, law, shift, begin, end);
}

#ifdef __x86_64__
#include <immintrin.h>

#define NAME(word) avx2_##word
#define TARGET __attribute__ ((target ("avx2,fma")))
#define LANES 4
#define WAYS 2
#define ROOTS(x, ways) EACH_WAY ((x)[w] = _mm256_sqrt_pd ((x)[w]))
#define MAGNITUDE(x) _mm256_andnot_pd (_mm256_set1_pd (-0.0), x)
#define LARGER _mm256_max_pd
#define SMALLER _mm256_min_pd
#define WIDEN _mm256_cvtps_pd
#define TERMS_OF _mm256_loadu_ps
#define SLIDE(before, now, by) \
  __builtin_shufflevector (before, now, 4 - (by), 5 - (by), 6 - (by), 7 - (by))
#include "core/surge/solver/kernel-lanes.h" /* NOLINT(readability-duplicate-include) */

/* The series for (1 − error)^−½ takes a 14-bit estimate to full precision, several times faster
 * than the instruction for a square root. x is above zero. */
__attribute__ ((target ("avx512f"), always_inline)) static inline void
avx512_roots (__m512d_u *x, int ways)
{
  __m512d inverse[4], error[4], series[4];
  EACH_WAY (inverse[w] = _mm512_rsqrt14_pd (x[w]));
  EACH_WAY (x[w] *= inverse[w]);
  EACH_WAY (error[w] = 1 - x[w] * inverse[w]);
  EACH_WAY (series[w] = 0.375 + 0.3125 * error[w]);
  EACH_WAY (series[w] = 0.5 + error[w] * series[w]);
  EACH_WAY (error[w] *= x[w]);
  EACH_WAY (x[w] += error[w] * series[w]);
}

#define NAME(word) avx512_##word
#define TARGET __attribute__ ((target ("avx512f,avx512vl,avx2,fma")))
#define LANES 8
#define WAYS 4
#define ROOTS avx512_roots
#define MAGNITUDE _mm512_abs_pd
#define LARGER _mm512_max_pd
#define SMALLER _mm512_min_pd
#define WIDEN _mm512_cvtps_pd
#define TERMS_OF(lanes) ((__m512) _mm512_broadcast_f64x4 ((__m256d) _mm256_loadu_ps (lanes)))
#define SLIDE(before, now, by) \
  ((__m512d) _mm512_alignr_epi64 ((__m512i) (now), (__m512i) (before), 8 - (by)))
#include "core/surge/solver/kernel-lanes.h" /* NOLINT(readability-duplicate-include) */

static void
sweep_avx2 (const GrlLattice *lattice, const GrlBundleLaw *law, gssize shift, gssize begin,
            gssize end)
{
  if (end - begin >= 4)
    begin = avx2_lanes (lattice, law, shift, begin, end);
  if (begin < end)
    plain_lanes (lattice, law, shift, begin, end);
}

static void
sweep_avx512 (const GrlLattice *lattice, const GrlBundleLaw *law, gssize shift, gssize begin,
              gssize end)
{
  if (end - begin >= 8)
    begin = avx512_lanes (lattice, law, shift, begin, end);
  if (begin < end)
    sweep_avx2 (lattice, law, shift, begin, end);
}
#endif

void
grl_sweeps_list (GrlSweep *sweeps[4])
{
  int count = 0;
#ifdef __x86_64__
  if (__builtin_cpu_supports ("avx2") && __builtin_cpu_supports ("fma")) {
    if (__builtin_cpu_supports ("avx512f") && __builtin_cpu_supports ("avx512vl"))
      sweeps[count++] = sweep_avx512;
    sweeps[count++] = sweep_avx2;
  }
#endif
  sweeps[count++] = grl_sweep_plain;
  sweeps[count] = NULL;
}

GrlSweep *
grl_sweep_doubled (GrlSweep *sweep, const GrlLattice *lattice)
{
#ifdef __x86_64__
  if (!lattice->cavity && !lattice->memory && sweep != grl_sweep_plain)
    return sweep == sweep_avx512 ? avx512_double_sweep : avx2_double_sweep;
#endif
  return NULL;
}

GrlSweep *
grl_sweep_holding (GrlSweep *sweep)
{
#ifdef __x86_64__
  if (sweep != grl_sweep_plain)
    return sweep == sweep_avx512 ? avx512_hold : avx2_hold;
#endif
  return plain_hold;
}

void
grl_bundle_law_set (GrlBundleLaw *bundle, guint lane, const GrlReachLaw *law)
{
  bundle->bias[lane] = law->bias;
  bundle->linear[lane] = law->linear;
  bundle->square[lane] = law->square;
  bundle->gas[lane] = law->gas;
  for (int k = 0; k < GRL_MEMORY_TERMS; k++) {
    bundle->decay[k][lane] = law->decay[k];
    bundle->gain[k][lane] = law->gain[k];
  }
}

double
grl_vardy_brown_damping (double reynolds)
{
  /* In laminar flow, 36 gives W the area of Zielke's function, 1/12. */
  if (reynolds <= 2000)
    return 36;
  return pow (reynolds, log10 (15.29 / pow (reynolds, 0.0567))) / 12.86;
}

/* A reach loses 4 Δτ ∫ W (τ − τ′) du(τ′), which is Zielke's convolution.
 * 1/√(π τ) = (1/π) ∫ exp(−s τ) ds / √s, taken by the trapezoid rule in ln s. Each node is a term
 * that decays by itself. The nodes beyond each end of the range join the term at that end. */
void
grl_reach_law_set_memory (GrlReachLaw *law, double damping, double tau_step)
{
  double slowest = damping / 8;
  double fastest = MAX (4 / tau_step, 100 * slowest);
  double spacing = log (fastest / slowest) / (GRL_MEMORY_TERMS - 1);
  double tail = 1 / -expm1 (-spacing / 2);
  double gain[GRL_MEMORY_TERMS], total = 0;

  for (int k = 0; k < GRL_MEMORY_TERMS; k++) {
    double node = slowest * exp (k * spacing);
    double rate = node + damping;
    double weight = spacing * sqrt (node) / (2 * G_PI);
    if (k == 0 || k == GRL_MEMORY_TERMS - 1)
      weight *= tail;
    law->decay[k] = rate * tau_step < 20 ? (float) exp (-rate * tau_step) : 0;
    gain[k] = 4 * weight * -expm1 (-rate * tau_step) / rate; /* with its mean over a step */
    total += gain[k];
  }

  /* The term is explicit: in a very viscous pipe it must not outweigh the change that caused it. */
  for (int k = 0; k < GRL_MEMORY_TERMS; k++)
    law->gain[k] = (float) (gain[k] * MIN (1, 0.4 / total));
}
