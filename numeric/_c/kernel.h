/* How a generated kernel describes itself to the extension module. */

#ifndef TD_KERNEL_H
#define TD_KERNEL_H

#include <stddef.h>

#define TD_MOST_OPERANDS 60
#define TD_UNUSED __attribute__((unused))

typedef struct {
    const char *name;
    int inputs;
    /* A NumPy type code and a digit for the number of core axes: the inputs, then the outputs. */
    const char *types;
    const char *ranks;
    /* Writes the lengths of the outputs' axes, and returns the bytes of scratch space needed. */
    size_t (*measure)(const long *counts, ptrdiff_t *extents);
    /* Computes one item. Returns 0, or the status of the requirement that failed. */
    int (*item)(const long *counts, char **data, char *work);
} td_kernel;

#endif
