/*
 * Calls a kernel directly on plain Python numbers, and on packed vectors that fit one tile. Anything
 * else, and every refusal, goes to the general path, which knows how to broadcast and to explain.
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
    td_compiled narrow, wide;
    PyObject *plan, *result_type, *general;
    Py_ssize_t count, most_values;
    parameter parameters[TD_MOST_OPERANDS];
} shortcut;

typedef struct {
    double parts[2];
} slot;

typedef struct {
    npy_intp length; /* of the vectors, or 0 if there are none */
    long counts[2 * TD_MOST_OPERANDS];
    slot slots[TD_MOST_OPERANDS];
    char *data[TD_MOST_OPERANDS];
    ptrdiff_t steps[TD_MOST_OPERANDS];
} operands;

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

static int read_vector(const parameter *wanted, PyArrayObject *vector, operands *given, int place)
{
    const int is_packed = PyArray_NDIM(vector) == 1 && PyArray_ISCARRAY_RO(vector);
    if (!is_packed || PyArray_TYPE(vector) != td_type_number(wanted->kind)) return 0;
    if (!given->length) given->length = PyArray_DIM(vector, 0);
    given->data[place] = PyArray_DATA(vector);
    given->steps[place] = PyArray_ITEMSIZE(vector);
    return given->length && given->length == PyArray_DIM(vector, 0);
}

static int read_arguments(const shortcut *self, PyObject *const *values, operands *given)
{
    long *counts = given->counts;
    given->length = 0;
    for (int i = 0, place = 0; i < self->count; i++) {
        const parameter *wanted = &self->parameters[i];
        const int absent = wanted->optional && values[i] == Py_None;
        if (wanted->optional) *counts++ = !absent;
        if (wanted->kind == 'i' || wanted->kind == 'c') {
            *counts = 0;
            if (!absent && !read_count(wanted, values[i], counts)) return 0;
            counts++;
        } else if (PyArray_CheckExact(values[i])) {
            if (!read_vector(wanted, (PyArrayObject *)values[i], given, place++)) return 0;
        } else {
            given->slots[place] = (slot){{1, 0}};
            given->data[place] = (char *)&given->slots[place];
            given->steps[place] = 0;
            if (!absent && !read_number(wanted, values[i], &given->slots[place])) return 0;
            place++;
        }
    }
    return 1;
}

/* Makes an array for each output that needs one. Returns 0 if the call is not for this path. */
static int make_outputs(const shortcut *self, operands *given, PyObject **made)
{
    const td_kernel *kernel = self->narrow.kernel;
    ptrdiff_t extents[TD_MOST_AXES], *extent = extents, values = 0;
    if (kernel->measure(given->counts, extents) < 0) return 0;
    for (int i = 0; kernel->types[i]; i++) {
        npy_intp shape[TD_MOST_AXES + 1] = {given->length}, entries = 1;
        int rank = given->length > 0;
        for (int axis = '0'; axis < kernel->ranks[i]; axis++) entries *= shape[rank++] = *extent++;
        if (i >= kernel->inputs || given->steps[i]) values += entries;
        if (i < kernel->inputs) continue;
        if (given->length && (kernel->types[i] == 'l' || values > self->most_values / given->length)) return 0;
        if (rank && !(made[i] = td_new_array(rank, shape, PyArray_DescrFromType(td_type_number(kernel->types[i]))))) return 0;
        given->data[i] = rank ? PyArray_DATA((PyArrayObject *)made[i]) : (char *)&given->slots[i];
        given->steps[i] = entries * (kernel->types[i] == 'D' ? 16 : 8);
    }
    return 1;
}

static int run(const shortcut *self, operands *given)
{
    if (!given->length) return self->narrow.run(self->narrow.kernel, given->counts, given->data, NULL, 1) == 1;
    const int is_wide = td_suits_lanes(self->wide.kernel, given->counts, given->steps, given->length);
    const td_compiled *chosen = is_wide ? &self->wide : &self->narrow;
    ptrdiff_t done;
    Py_BEGIN_ALLOW_THREADS
    done = chosen->run(chosen->kernel, given->counts, given->data, given->steps, given->length);
    Py_END_ALLOW_THREADS
    return done == given->length;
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
    const td_kernel *kernel = self->narrow.kernel;
    operands given;
    if (names || PyVectorcall_NARGS(flags) != self->count || !read_arguments(self, values, &given)) {
        return PyObject_Vectorcall(self->general, values, flags, names);
    }

    const int width = (int)strlen(kernel->types);
    PyObject *made[TD_MOST_OPERANDS];
    for (int i = 0; i < width; i++) made[i] = NULL;
    int ready = make_outputs(self, &given, made) && run(self, &given);
    for (int i = kernel->inputs; ready && i < width; i++) {
        if (!made[i]) made[i] = boxed(kernel->types[i], &given.slots[i]);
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
    int lanes;
    Py_ssize_t most_values;
    td_compiled narrow, wide;
    if (!PyArg_ParseTuple(arguments, "sinO!OO", &name, &lanes, &most_values, &PyTuple_Type, &plan, &result_type, &general)) return NULL;
    if (!td_find_kernel(name, 1, &narrow) || !td_find_kernel(name, lanes, &wide)) return NULL;
    shortcut *self = (shortcut *)type->tp_alloc(type, 0);
    if (!self) return NULL;
    self->call = call;
    self->narrow = narrow;
    self->wide = wide;
    self->most_values = most_values;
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
    .tp_doc = "Shortcut(name, lanes, most_values, plan, result_type, general)",
    .tp_basicsize = sizeof(shortcut),
    .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_HAVE_VECTORCALL,
    .tp_vectorcall_offset = offsetof(shortcut, call),
    .tp_call = PyVectorcall_Call,
    .tp_new = create,
    .tp_dealloc = destroy,
};
