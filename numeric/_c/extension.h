/* What the parts of the extension module share. */

#ifndef TD_EXTENSION_H
#define TD_EXTENSION_H

#define PY_SSIZE_T_CLEAN
#define NPY_NO_DEPRECATED_API NPY_1_7_API_VERSION
#define NPY_TARGET_VERSION NPY_2_0_API_VERSION
#define PY_ARRAY_UNIQUE_SYMBOL td_array_api
#define PY_UFUNC_UNIQUE_SYMBOL td_ufunc_api
#ifndef TD_IMPORTS_NUMPY
#define NO_IMPORT_ARRAY
#define NO_IMPORT_UFUNC
#endif

#include <Python.h>
#include <numpy/arrayobject.h>
#include <numpy/ufuncobject.h>

#include "td_kernel.h"

/* A kernel at one vector width. */
typedef struct {
    const td_kernel *kernel;
    td_runner *run;
} td_compiled;

extern PyTypeObject td_shortcut_type;

int td_find_kernel(const char *name, int lanes, td_compiled *found);
PyObject *td_make_ufunc(PyObject *module, PyObject *arguments);
int td_suits_lanes(const td_kernel *wide, const long *counts, const ptrdiff_t *steps, ptrdiff_t items);
PyObject *td_new_array(int rank, const npy_intp *shape, PyArray_Descr *type); /* takes over `type` */
PyObject *td_empty(PyObject *module, PyObject *arguments);

static inline int td_type_number(char code) { return code == 'D' ? NPY_CDOUBLE : NPY_DOUBLE; }

#endif
