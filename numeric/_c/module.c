/* The extension module. The build defines TD_SETS as TD_SET(name) for each equation set. */

#define TD_IMPORTS_NUMPY
#include "extension.h"

#define TD_SET(name) extern const td_kernel td_set_##name[];
TD_SETS
#undef TD_SET

#define TD_SET(name) td_set_##name,
static const td_kernel *const sets[] = {TD_SETS NULL};

const td_kernel *td_find_kernel(const char *name)
{
    for (const td_kernel *const *set = sets; *set; set++) {
        for (const td_kernel *kernel = *set; kernel->name; kernel++) {
            if (strcmp(kernel->name, name) == 0) return kernel;
        }
    }
    PyErr_Format(PyExc_ImportError, "%s is not among the compiled kernels; build them again", name);
    return NULL;
}

static PyMethodDef methods[] = {
    {"ufunc", td_make_ufunc, METH_O, "The generalised ufunc of the named kernel."},
    {NULL, NULL, 0, NULL},
};

static struct PyModuleDef definition = {
    PyModuleDef_HEAD_INIT, .m_name = "_native", .m_size = -1, .m_methods = methods,
};

PyMODINIT_FUNC PyInit__native(void)
{
    import_array();
    import_umath();
    PyObject *module = PyModule_Create(&definition);
    if (module && PyModule_AddType(module, &td_shortcut_type) < 0) Py_CLEAR(module);
    return module;
}
