/*
 * Vectors of TD_LANES doubles.
 *
 * Every operation here rounds alike at every width, and no lane's result depends on its neighbours.
 */

#ifndef TD_LANES_H
#define TD_LANES_H

#include <complex.h>
#include <float.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

#include "td_kernel.h"

#ifndef TD_LANES
#if defined __AVX512F__ && defined __AVX512DQ__
#define TD_LANES 8
#elif defined __AVX2__
#define TD_LANES 4
#else
#define TD_LANES 2
#endif
#endif

/* Several widths can be linked into one program, so each external name ends in its own. */
#define TD_PASTE(name, lanes) name##_##lanes
#define TD_SUFFIXED(name, lanes) TD_PASTE(name, lanes)
#define TD_WIDE(name) TD_SUFFIXED(name, TD_LANES)

#define TD_UNUSED __attribute__((unused))
#define TD_INLINE static inline __attribute__((always_inline, unused))
#define TD_EACH_LANE(lane) for (int lane = 0; lane < TD_LANES; lane++)

#if TD_LANES == 1

typedef double td_real, td_slot;
typedef uint64_t td_bits;
typedef int td_mask;
#define TD_LANE(vector, lane) (vector)

TD_INLINE td_bits td_vbits(td_real x) { td_bits b; memcpy(&b, &x, sizeof b); return b; }
TD_INLINE td_real td_vfrom_bits(td_bits b) { td_real x; memcpy(&x, &b, sizeof x); return x; }
TD_INLINE td_real td_vspread(double x) { return x; }
TD_INLINE td_mask td_vtruth(int holds) { return holds != 0; }
TD_INLINE td_mask td_vnot(td_mask m) { return !m; }
TD_INLINE td_real td_vselect(td_mask m, td_real a, td_real b) { return m ? a : b; }
TD_INLINE td_real td_vabs(td_real x) { return fabs(x); }

#else

typedef double td_real __attribute__((vector_size(8 * TD_LANES)));
typedef double td_slot __attribute__((vector_size(8 * TD_LANES), aligned(8))); /* in any array */
typedef uint64_t td_bits __attribute__((vector_size(8 * TD_LANES)));
typedef long long td_mask __attribute__((vector_size(8 * TD_LANES)));
#define TD_LANE(vector, lane) (vector)[lane]

TD_INLINE td_bits td_vbits(td_real x) { return (td_bits)x; }
TD_INLINE td_real td_vfrom_bits(td_bits b) { return (td_real)b; }
TD_INLINE td_real td_vspread(double x) { return x - (td_real){0}; }
TD_INLINE td_mask td_vtruth(int holds) { return (td_mask){0} - (holds != 0); }
TD_INLINE td_mask td_vnot(td_mask m) { return ~m; }
TD_INLINE td_real td_vabs(td_real x) { return (td_real)((td_bits)x & (UINT64_MAX >> 1)); }

TD_INLINE td_real td_vselect(td_mask m, td_real a, td_real b)
{
    return (td_real)((m & (td_mask)a) | (~m & (td_mask)b));
}

#endif

/* <immintrin.h> takes longer to compile than most sets do, so these few are spelt out. */
#if (TD_LANES == 8 && defined __AVX512DQ__) || (TD_LANES == 4 && defined __AVX2__)

#define TD_INSTRUCTION(name, text) \
    TD_INLINE td_real name(td_real x) { __asm__(text " %1, %0" : "=v"(x) : "v"(x)); return x; }

TD_INSTRUCTION(td_vsqrt, "vsqrtpd")
#if TD_LANES == 8
TD_INSTRUCTION(td_vfloor, "vrndscalepd $9,")
TD_INLINE int td_vsigns(td_mask m) { return __builtin_ia32_cvtq2mask512(m); }
#else
TD_INSTRUCTION(td_vfloor, "vroundpd $9,")
TD_INLINE int td_vsigns(td_mask m) { return __builtin_ia32_movmskpd256((td_real)m); }
#endif

#else

#define TD_BY_LANE(name, function) \
    TD_INLINE td_real name(td_real x) \
    { \
        TD_EACH_LANE(lane) TD_LANE(x, lane) = function(TD_LANE(x, lane)); \
        return x; \
    }

TD_BY_LANE(td_vsqrt, sqrt)
TD_BY_LANE(td_vfloor, floor)

TD_INLINE int td_vsigns(td_mask m)
{
    int signs = 0;
    TD_EACH_LANE(lane) signs |= (int)(TD_LANE(m, lane) & 1) << lane;
    return signs;
}

#endif

typedef struct { td_real re, im; } td_pair;

TD_INLINE int td_vany(td_mask m) { return td_vsigns(m) != 0; }
TD_INLINE int td_vall(td_mask m) { return td_vsigns(m) == (1 << TD_LANES) - 1; }
TD_INLINE td_mask td_vand(td_mask a, td_mask b) { return a & b; }
TD_INLINE td_mask td_vor(td_mask a, td_mask b) { return a | b; }
TD_INLINE td_mask td_vselect_mask(td_mask m, td_mask a, td_mask b) { return b ^ (m & (a ^ b)); }
TD_INLINE td_mask td_vis_number(td_real x) { return x == x; }
TD_INLINE td_mask td_vis_finite(td_real x) { return td_vabs(x) <= DBL_MAX; }
TD_INLINE td_real td_vmin(td_real a, td_real b) { return td_vselect((a < b) | (a != a), a, b); }
TD_INLINE td_real td_vmax(td_real a, td_real b) { return td_vselect((a > b) | (a != a), a, b); }
TD_INLINE td_real td_vceil(td_real x) { return -td_vfloor(-x); }
TD_INLINE td_real td_vfloor_div(td_real a, td_real b) { return td_vfloor(a / b); }

/* td_maths.c */
#define TD_PURE __attribute__((const))
#define TD_UNARY(name) \
    TD_PURE td_real TD_WIDE(td_v##name)(td_real x); \
    TD_INLINE td_real td_v##name(td_real x) { return TD_WIDE(td_v##name)(x); }
#define TD_BINARY(name) \
    TD_PURE td_real TD_WIDE(td_v##name)(td_real x, td_real y); \
    TD_INLINE td_real td_v##name(td_real x, td_real y) { return TD_WIDE(td_v##name)(x, y); }

TD_UNARY(exp) TD_UNARY(expm1) TD_UNARY(log) TD_UNARY(log1p)
TD_UNARY(sin) TD_UNARY(cos) TD_UNARY(tan) TD_UNARY(asin) TD_UNARY(acos) TD_UNARY(atan)
TD_UNARY(sinh) TD_UNARY(cosh) TD_UNARY(tanh) TD_UNARY(asinh) TD_UNARY(acosh) TD_UNARY(atanh)
TD_BINARY(atan2) TD_BINARY(hypot) TD_BINARY(pow) TD_BINARY(mod)

#define td_vc TD_WIDE(td_vc)
#define td_vcpow TD_WIDE(td_vcpow)
td_pair td_vc(double _Complex function(double _Complex), td_real re, td_real im);
td_pair td_vcpow(td_real re, td_real im, td_real power_re, td_real power_im);

/* td_driver.c. An idle lane may hold any index, so each is brought within the `size` entries. */
#define td_vgather TD_WIDE(td_vgather)
#define td_vlook_up TD_WIDE(td_vlook_up)
#define td_vscatter TD_WIDE(td_vscatter)
#define td_vleast TD_WIDE(td_vleast)
#define td_next TD_WIDE(td_next)
#define td_run TD_WIDE(td_run)
td_real td_vgather(const td_slot *array, long size, td_real index);
td_real td_vlook_up(const double *array, long size, td_real index);
void td_vscatter(td_slot *array, long size, td_real index, td_real value);
long td_vleast(td_real values, td_mask active);
TD_INLINE long td_vgreatest(td_real values, td_mask active) { return -td_vleast(-values, active); }

/* The items of a call are taken a strip at a time, and a strip is made of blocks of TD_LANES. */
struct td_call {
    const td_kernel *kernel;
    const long *counts;
    double *work;
    ptrdiff_t items, first, count, blocks, longest_strip;
    int operands;
    char *data[TD_MOST_OPERANDS];
    struct td_operand {
        td_slot *strip, *buffer;
        ptrdiff_t stride; /* between the blocks of the strip */
        ptrdiff_t step, size; /* of an item: bytes to the next, and doubles in it */
    } each[TD_MOST_OPERANDS];
};

int td_next(td_call *call);
td_runner td_run;

TD_INLINE td_slot *td_strip(const td_call *call, int operand, ptrdiff_t block)
{
    return call->each[operand].strip + block * call->each[operand].stride;
}

/* Results of one libm call inside a loop, kept by the loop's counter from block to block. */
#if TD_LANES == 1
#define TD_MEMORIES(name, count) (void)0
#define td_recall(memory, counter, function, x) function(x)
#else
#define TD_MEMORY_LENGTH 64
typedef struct { uint64_t known; double x[TD_MEMORY_LENGTH], y[TD_MEMORY_LENGTH]; } td_memory[1];
#define TD_MEMORIES(name, count) \
    td_memory name[count]; \
    for (int td_site = 0; td_site < count; td_site++) name[td_site]->known = 0

TD_INLINE double td_recall(td_memory memory, long counter, double function(double), double x)
{
    const unsigned place = (unsigned long)counter % TD_MEMORY_LENGTH;
    if (!(memory->known >> place & 1) || memcmp(&memory->x[place], &x, sizeof x)) {
        memory->known |= (uint64_t)1 << place;
        memory->x[place] = x;
        memory->y[place] = function(x);
    }
    return memory->y[place];
}
#endif

#endif
