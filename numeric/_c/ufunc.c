/*
 * A kernel as a generalised ufunc: (counts, inputs...) -> (outputs..., refused).
 * The caller allocates the outputs, and keeps every operand's core axes contiguous.
 */

#include "extension.h"

#include <fenv.h>

static void loop(char **operands, const npy_intp *lengths, const npy_intp *steps, void *described)
{
    const td_kernel *kernel = described;
    const long *counts = (const long *)operands[0];
    const int width = (int)strlen(kernel->types);
    char *refused = operands[width + 1];
    char *data[TD_MOST_OPERANDS];
    ptrdiff_t extents[TD_MOST_OPERANDS];
    char *work = malloc(kernel->measure(counts, extents) + 1);

    for (npy_intp item = 0; item < lengths[0]; item++) {
        for (int i = 0; i < width; i++) data[i] = operands[i + 1] + item * steps[i + 1];
        refused[item * steps[width + 1]] = !work || kernel->item(counts, data, work);
    }
    free(work);
    /* Kernels check their own results, so NumPy has nothing to warn about. */
    feclearexcept(FE_ALL_EXCEPT);
}

static PyUFuncGenericFunction loops[] = {loop};

/* NumPy keeps pointers into this, so it lives as long as the ufunc. */
typedef struct {
    void *data[1];
    char types[TD_MOST_OPERANDS + 2];
} ufunc_storage;

static void write_signature(const td_kernel *kernel, char *text)
{
    text += sprintf(text, "(counts)");
    for (int i = 0; kernel->ranks[i]; i++) {
        text += sprintf(text, i == kernel->inputs ? "->(" : ",(");
        for (int axis = 0; axis < kernel->ranks[i] - '0'; axis++) {
            text += sprintf(text, "%sn%d_%d", axis ? "," : "", i, axis);
        }
        text += sprintf(text, ")");
    }
    sprintf(text, ",()");
}

PyObject *td_make_ufunc(PyObject *Py_UNUSED(module), PyObject *name)
{
    const char *text = PyUnicode_AsUTF8(name);
    const td_kernel *kernel = text ? td_find_kernel(text) : NULL;
    if (!kernel) return NULL;
    ufunc_storage *storage = PyArray_malloc(sizeof *storage);
    if (!storage) return PyErr_NoMemory();

    const int width = (int)strlen(kernel->types);
    char signature[TD_MOST_OPERANDS * 80];
    write_signature(kernel, signature);
    storage->data[0] = (void *)kernel;
    storage->types[0] = NPY_LONG;
    for (int i = 0; i < width; i++) storage->types[i + 1] = (char)td_type_number(kernel->types[i]);
    storage->types[width + 1] = NPY_BOOL;

    PyObject *ufunc = PyUFunc_FromFuncAndDataAndSignature(
        loops, storage->data, storage->types, 1, kernel->inputs + 1, width - kernel->inputs + 1,
        PyUFunc_None, kernel->name, NULL, 0, signature);
    if (ufunc) ((PyUFuncObject *)ufunc)->ptr = storage;
    else PyArray_free(storage);
    return ufunc;
}
