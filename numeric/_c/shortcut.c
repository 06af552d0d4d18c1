/*
 * Calls a kernel on plain Python numbers without making arrays of them. Anything else, and every
 * refusal, goes to the general path, which knows how to broadcast and how to explain.
 */

#include "extension.h"

typedef struct {
    char kind; /* d real, D complex, i integer, c choice */
    int optional;
    long first, last, step;
    PyObject *options; /* borrowed from the plan */
} parameter;

typedef struct {
    PyObject_HEAD
    vectorcallfunc call;
    td_compiled compiled;
    PyObject *plan, *result_type, *general;
    Py_ssize_t count;
    parameter parameters[TD_MOST_OPERANDS];
} shortcut;

typedef struct {
    double parts[2];
} slot;

static int read_count(const parameter *wanted, PyObject *value, long *count)
{
    if (wanted->kind == 'c') {
        if (!PyUnicode_CheckExact(value)) return 0;
        for (*count = 0; *count < PyTuple_GET_SIZE(wanted->options); ++*count) {
            if (PyUnicode_Compare(PyTuple_GET_ITEM(wanted->options, *count), value) == 0) return 1;
        }
        return 0;
    }
    int overflow;
    if (!PyLong_CheckExact(value)) return 0;
    *count = PyLong_AsLongAndOverflow(value, &overflow);
    return !overflow && *count >= wanted->first && *count <= wanted->last
        && (*count - wanted->first) % wanted->step == 0;
}

static int read_number(const parameter *wanted, PyObject *value, slot *number)
{
    int overflow = 0;
    number->parts[1] = 0;
    if (PyFloat_Check(value)) {
        number->parts[0] = PyFloat_AS_DOUBLE(value);
    } else if (PyLong_CheckExact(value)) {
        number->parts[0] = (double)PyLong_AsLongAndOverflow(value, &overflow);
    } else if (wanted->kind == 'D' && PyComplex_Check(value)) {
        number->parts[0] = PyComplex_RealAsDouble(value);
        number->parts[1] = PyComplex_ImagAsDouble(value);
    } else {
        return 0;
    }
    return !overflow;
}

static int read_arguments(const shortcut *self, PyObject *const *values, long *counts, slot *slots)
{
    for (Py_ssize_t i = 0; i < self->count; i++) {
        const parameter *wanted = &self->parameters[i];
        const int absent = wanted->optional && values[i] == Py_None;
        if (wanted->optional) *counts++ = !absent;
        if (wanted->kind == 'i' || wanted->kind == 'c') {
            *counts = 0;
            if (!absent && !read_count(wanted, values[i], counts)) return 0;
            counts++;
        } else {
            *slots = (slot){{1, 0}};
            if (!absent && !read_number(wanted, values[i], slots)) return 0;
            slots++;
        }
    }
    return 1;
}

static PyObject *boxed(char type, const slot *value)
{
    if (type == 'd') return PyFloat_FromDouble(value->parts[0]);
    if (type == 'D') return PyComplex_FromDoubles(value->parts[0], value->parts[1]);
    return PyLong_FromDouble(value->parts[0]);
}

/* Takes over the references in `outputs`, which are the kernel's last `count` operands. */
static PyObject *packed(const shortcut *self, PyObject **outputs, int count)
{
    if (count == 1) return outputs[0];
    PyTypeObject *type = (PyTypeObject *)self->result_type;
    PyObject *result = type->tp_alloc(type, count);
    for (int i = 0; i < count; i++) {
        if (result) PyTuple_SET_ITEM(result, i, outputs[i]);
        else Py_DECREF(outputs[i]);
    }
    return result;
}

static PyObject *call(PyObject *object, PyObject *const *values, size_t flags, PyObject *names)
{
    const shortcut *self = (const shortcut *)object;
    const td_kernel *kernel = self->compiled.kernel;
    long counts[2 * TD_MOST_OPERANDS];
    slot slots[TD_MOST_OPERANDS];
    if (names || PyVectorcall_NARGS(flags) != self->count || !read_arguments(self, values, counts, slots)) {
        return PyObject_Vectorcall(self->general, values, flags, names);
    }

    char *data[TD_MOST_OPERANDS];
    PyObject *made[TD_MOST_OPERANDS];
    ptrdiff_t extents[TD_MOST_AXES], *extent = extents;
    int width, ready = kernel->measure(counts, extents) >= 0;
    for (width = 0; kernel->types[width]; width++) {
        const int rank = kernel->ranks[width] - '0';
        made[width] = NULL;
        data[width] = (char *)&slots[width];
        if (rank && ready) {
            made[width] = PyArray_SimpleNew(rank, (npy_intp *)extent, td_type_number(kernel->types[width]));
            ready = made[width] != NULL;
            if (ready) data[width] = PyArray_DATA((PyArrayObject *)made[width]);
            extent += rank;
        }
    }
    ready = ready && self->compiled.run(kernel, counts, data, NULL, 1) == 1;
    for (int i = kernel->inputs; ready && i < width; i++) {
        if (!made[i]) made[i] = boxed(kernel->types[i], &slots[i]);
        ready = made[i] != NULL;
    }
    if (ready) return packed(self, made + kernel->inputs, width - kernel->inputs);
    for (int i = kernel->inputs; i < width; i++) Py_XDECREF(made[i]);
    return PyErr_Occurred() ? NULL : PyObject_Vectorcall(self->general, values, flags, NULL);
}

static long attribute(PyObject *object, const char *name)
{
    PyObject *value = PyObject_GetAttrString(object, name);
    const long number = value ? PyLong_AsLong(value) : -1;
    Py_XDECREF(value);
    return number;
}

static int read_plan(shortcut *self)
{
    for (Py_ssize_t i = 0; i < self->count; i++) {
        parameter *each = &self->parameters[i];
        int kind;
        if (!PyArg_ParseTuple(PyTuple_GET_ITEM(self->plan, i), "CpO", &kind, &each->optional, &each->options)) return 0;
        each->kind = (char)kind;
        if (kind == 'i') {
            each->first = attribute(each->options, "start");
            each->last = attribute(each->options, "stop") - 1;
            each->step = attribute(each->options, "step");
        }
    }
    return !PyErr_Occurred();
}

static PyObject *create(PyTypeObject *type, PyObject *arguments, PyObject *Py_UNUSED(named))
{
    const char *name;
    PyObject *plan, *result_type, *general;
    if (!PyArg_ParseTuple(arguments, "sO!OO", &name, &PyTuple_Type, &plan, &result_type, &general)) return NULL;
    td_compiled compiled;
    shortcut *self = td_find_kernel(name, 1, &compiled) ? (shortcut *)type->tp_alloc(type, 0) : NULL;
    if (!self) return NULL;
    self->call = call;
    self->compiled = compiled;
    self->plan = Py_NewRef(plan);
    self->result_type = Py_NewRef(result_type);
    self->general = Py_NewRef(general);
    self->count = PyTuple_GET_SIZE(plan);
    if (!read_plan(self)) Py_CLEAR(self);
    return (PyObject *)self;
}

static void destroy(PyObject *object)
{
    shortcut *self = (shortcut *)object;
    Py_DECREF(self->plan);
    Py_DECREF(self->result_type);
    Py_DECREF(self->general);
    Py_TYPE(object)->tp_free(object);
}

PyTypeObject td_shortcut_type = {
    PyVarObject_HEAD_INIT(NULL, 0)
    .tp_name = "tendigit.numeric._native.Shortcut",
    .tp_doc = "Shortcut(name, plan, result_type, general)",
    .tp_basicsize = sizeof(shortcut),
    .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_HAVE_VECTORCALL,
    .tp_vectorcall_offset = offsetof(shortcut, call),
    .tp_call = PyVectorcall_Call,
    .tp_new = create,
    .tp_dealloc = destroy,
};
