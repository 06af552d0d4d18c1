/*
 * Keeps the memory of a few freed results for the next call.
 *
 * malloc hands blocks of this size back to the system, and faulting them in again takes longer than
 * most kernels do. NumPy asks for huge pages for larger ones. Everything here runs under the GIL.
 */

#include "extension.h"

#define FEWEST_BYTES (1 << 17)
#define MOST_BYTES (1 << 22)
#define KEPT 8

static struct { void *data; size_t size; } kept[KEPT];
static int oldest;

static int is_recycled(size_t size) { return size >= FEWEST_BYTES && size <= MOST_BYTES; }

static void *take(void *Py_UNUSED(context), size_t size)
{
    for (int i = 0; i < KEPT; i++) {
        void *data = kept[i].data;
        if (data && kept[i].size == size) {
            kept[i].data = NULL;
            return data;
        }
    }
    return malloc(size);
}

static void give_back(void *Py_UNUSED(context), void *data, size_t size)
{
    if (!is_recycled(size)) {
        free(data);
        return;
    }
    int place = 0;
    while (place < KEPT && kept[place].data) place++;
    if (place == KEPT) {
        place = oldest = (oldest + 1) % KEPT;
        free(kept[place].data);
    }
    kept[place].data = data;
    kept[place].size = size;
}

static void *zeroed(void *Py_UNUSED(context), size_t count, size_t size) { return calloc(count, size); }
static void *resized(void *Py_UNUSED(context), void *data, size_t size) { return realloc(data, size); }

static PyDataMem_Handler handler = {"tendigit", 1, {NULL, take, zeroed, resized, give_back}};

PyObject *td_new_array(int rank, const npy_intp *shape, PyArray_Descr *type)
{
    static PyObject *capsule;
    const npy_intp entries = PyArray_OverflowMultiplyList(shape, rank);
    const int is_ours = entries > 0 && entries <= MOST_BYTES && is_recycled(entries * PyDataType_ELSIZE(type));
    if (is_ours && !capsule && !(capsule = PyCapsule_New(&handler, "mem_handler", NULL))) return NULL;
    PyObject *usual = is_ours ? PyDataMem_SetHandler(capsule) : NULL;
    PyObject *array = PyArray_Empty(rank, shape, type, 0);
    if (usual) Py_XDECREF(PyDataMem_SetHandler(usual));
    Py_XDECREF(usual);
    return array;
}

PyObject *td_empty(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyArray_Descr *type;
    PyArray_Dims shape = {NULL, 0};
    const int is_read = PyArg_ParseTuple(arguments, "O&O&", PyArray_IntpConverter, &shape, PyArray_DescrConverter, &type);
    PyObject *array = is_read ? td_new_array(shape.len, shape.ptr, type) : NULL;
    PyDimMem_FREE(shape.ptr);
    return array;
}
