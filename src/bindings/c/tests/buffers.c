/* Buffers of elements, and calls on them with the secrets marked. */

#include "check.h"

#include <stdlib.h>
#include <string.h>
#include <valgrind/memcheck.h>

uint64_t draw(void) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    uint64_t mixed = (state ^ state >> 32) * 0x9e3779b97f4a7c15u;
    return mixed ^ mixed >> 29;
}

size_t bytes(buffer buffer) { return buffer.n * buffer.stride * sizeof *buffer.words; }

buffer new_buffer(const field *field, size_t stride, size_t n) {
    buffer made = {field, stride, n, NULL};
    made.words = malloc(n ? bytes(made) : 1);
    CHECK(made.words);
    for (size_t i = 0; i < n * stride; i++) made.words[i] = draw();
    return made;
}

/* The bits of word i that belong to an element. */
static uint64_t used_bits(const field *field, size_t i) {
    if (field->m <= 64 * i) return 0;
    return field->m >= 64 * i + 64 ? UINT64_MAX : (UINT64_C(1) << field->m % 64) - 1;
}

integer get(buffer buffer, size_t j) {
    integer value = {{0}};
    for (size_t i = 0; i < buffer.field->limbs; i++)
        value.limbs[i] = buffer.words[j * buffer.stride + i] & used_bits(buffer.field, i);
    return value;
}

void set(buffer buffer, size_t j, integer value) {
    for (size_t i = 0; i < buffer.field->limbs; i++) {
        uint64_t *word = &buffer.words[j * buffer.stride + i];
        *word = (*word & ~used_bits(buffer.field, i)) | value.limbs[i];
    }
}

buffer of_rank(const field *field, size_t stride, size_t n, size_t rank) {
    buffer word = new_buffer(field, stride, n), basis = word;
    basis.n = rank;
    while (reference_rank(basis) < rank)
        for (size_t i = 0; i < rank * stride; i++) basis.words[i] = draw();
    for (size_t j = rank; j < n; j++) {
        integer sum = {{0}};
        for (size_t i = 0; i < rank; i++)
            if (draw() & 1) sum = plus(sum, get(basis, i));
        set(word, j, sum);
    }
    return word;
}

bool matches(buffer output, buffer expected) {
    for (size_t j = 0; j < output.n; j++) {
        integer value = get(expected, j);
        for (size_t i = 0; i < output.stride; i++)
            if (output.words[j * output.stride + i] != (i < 4 ? value.limbs[i] : 0)) return false;
    }
    return true;
}

bool is_zero(buffer output) {
    uint64_t any = 0;
    for (size_t i = 0; i < output.n * output.stride; i++) any |= output.words[i];
    return any == 0;
}

void hide(buffer buffer) { VALGRIND_MAKE_MEM_UNDEFINED(buffer.words, bytes(buffer)); }

void reveal(buffer buffer) { VALGRIND_MAKE_MEM_DEFINED(buffer.words, bytes(buffer)); }

int revealed(int status) {
    VALGRIND_MAKE_MEM_DEFINED(&status, sizeof status);
    return status;
}

static void for_all(void (*mark)(buffer), buffer a, buffer b, buffer c) {
    mark(a);
    mark(b);
    mark(c);
}

int encode(buffer points, buffer codeword, buffer message) {
    rm_code code = {points.field->handle, points.stride, points.words, points.n,
                    codeword.n,           message.n};
    for_all(hide, points, codeword, message);
    int status = rm_encode(&code, codeword.words, message.words);
    for_all(reveal, points, codeword, message);
    return status;
}

int decode(buffer points, buffer message, buffer word) {
    rm_code code = {points.field->handle, points.stride, points.words, points.n, word.n, message.n};
    for_all(hide, points, message, word);
    int status = rm_decode(&code, message.words, word.words);
    /* The sign is public. */
    CHECK(status >= 0);
    for_all(reveal, points, message, word);
    return revealed(status);
}

int rank(buffer word) {
    hide(word);
    int status = rm_rank(word.field->handle, word.stride, word.words, word.n);
    reveal(word);
    return revealed(status);
}

int multiply(buffer product, buffer a, buffer b, const uint32_t *exponents, size_t count) {
    for_all(hide, product, a, b);
    int status = rm_multiply_modulo(a.field->handle, a.stride, product.words, a.words, b.words, a.n,
                                    exponents, count);
    for_all(reveal, product, a, b);
    return status;
}

int combine(buffer word, buffer support, const uint8_t *bits) {
    size_t length = (word.n * support.n + 7) / 8;
    hide(word), hide(support);
    VALGRIND_MAKE_MEM_UNDEFINED(bits, length);
    int status = rm_combine(word.field->handle, word.stride, word.words, word.n, support.words,
                            support.n, bits);
    reveal(word), reveal(support);
    VALGRIND_MAKE_MEM_DEFINED(bits, length);
    return status;
}
