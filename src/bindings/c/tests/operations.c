/* Each function against its definition, on random elements with random padding. */

#include "check.h"

#include <stdlib.h>
#include <string.h>

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

/* The first `n` elements of `whole`. */
static buffer front(buffer whole, size_t n) {
    whole.n = n;
    return whole;
}

/* A code on `count` points of rank `span`. Its errors fill the unique radius of those points. */
static void check_code(const field *field, size_t stride, size_t count, size_t span, size_t n,
                       size_t k) {
    buffer points = of_rank(field, stride, count, span), message = new_buffer(field, stride, k);
    buffer expected = reference_codeword(points, n, message), word = new_buffer(field, stride, n);
    CHECK(encode(points, word, message) == 1 && matches(word, expected));

    buffer error = of_rank(field, stride, n, span < k ? 0 : (span - k) / 2);
    buffer found = new_buffer(field, stride, k);
    for (size_t j = 0; j < n; j++) set(word, j, plus(get(word, j), get(error, j)));
    CHECK(decode(points, found, word) == (span >= k));
    CHECK(span >= k ? matches(found, message) : is_zero(found));

    /* In place: the message overwrites the word, and then the codeword overwrites the message. */
    if (span >= k) {
        CHECK(decode(points, front(word, k), word) == 1 && matches(front(word, k), message));
        CHECK(encode(points, word, front(word, k)) == 1 && matches(word, expected));
    }
    free(points.words), free(message.words), free(expected.words);
    free(word.words), free(error.words), free(found.words);
}

static void check_rank(const field *field, size_t stride, size_t n, size_t expected) {
    buffer word = of_rank(field, stride, n, expected);
    CHECK(rank(word) == (int)expected);
    free(word.words);
}

static void check_product(const field *field, size_t stride, const uint32_t *exponents,
                          size_t count) {
    size_t n = exponents[0];
    buffer a = new_buffer(field, stride, n), b = new_buffer(field, stride, n);
    buffer expected = reference_product(a, b, exponents, count),
           product = new_buffer(field, stride, n);
    CHECK(multiply(product, a, b, exponents, count) == 1 && matches(product, expected));
    CHECK(multiply(a, a, b, exponents, count) == 1 && matches(a, expected));
    free(a.words), free(b.words), free(expected.words), free(product.words);
}

static void check_combination(const field *field, size_t stride, size_t n, size_t t) {
    size_t length = (n * t + 7) / 8;
    uint8_t *bits = malloc(length ? length : 1);
    CHECK(bits);
    for (size_t i = 0; i < length; i++) bits[i] = (uint8_t)draw();
    buffer support = new_buffer(field, stride, t), word = new_buffer(field, stride, n);
    buffer expected = reference_combination(n, support, bits);
    CHECK(combine(word, support, bits) == 1 && matches(word, expected));

    /* In place: the word overwrites bits at either of its ends, and then the support. */
    if (length <= bytes(word)) {
        uint8_t *inside = memcpy((uint8_t *)word.words + bytes(word) - length, bits, length);
        CHECK(combine(word, support, inside) == 1 && matches(word, expected));
        inside = memcpy(word.words, bits, length);
        CHECK(combine(word, support, inside) == 1 && matches(word, expected));
    }
    if (t <= n) {
        memcpy(word.words, support.words, bytes(support));
        CHECK(combine(word, front(word, t), bits) == 1 && matches(word, expected));
    }
    free(bits), free(support.words), free(word.words), free(expected.words);
}

void check_operations(const field *field) {
    size_t m = field->m, few = least(m, 9);
    for (size_t stride = field->limbs; stride <= field->limbs + 3; stride += 3) {
        for (size_t span = 0; span <= least(m, 3); span++)
            check_code(field, stride, span, span, 4, 2);
        check_code(field, stride, 1, 1, 1, 1);
        check_code(field, stride, few + 3, few, few + 5, 1);
        check_code(field, stride, few + 3, 1, few + 5, 2);

        check_rank(field, stride, 0, 0);
        check_rank(field, stride, 5, 0);
        check_rank(field, stride, few, few);

        check_product(field, stride, (uint32_t[]){0}, 1);
        check_product(field, stride, (uint32_t[]){1, 0}, 2);
        check_product(field, stride, (uint32_t[]){13, 0, 12, 4, 1}, 5);

        check_combination(field, stride, 0, 3);
        check_combination(field, stride, 3, 0);
        check_combination(field, stride, 52, 4);
        check_combination(field, stride, 21, 13);
        check_combination(field, stride, 3, m + 1);
    }
    /* These have more columns than dimensions, which the library first cuts down. */
    check_code(field, field->limbs, m, m, 2 * m + 3, 2);
    check_code(field, field->limbs, m + 1, 1, 2 * m + 1, 2);
    check_rank(field, field->limbs, 3 * m + 1, m - 1);
    check_product(field, field->limbs, (uint32_t[]){52, 3, 0}, 3);
}

/* The limits themselves are allowed. */
void check_longest(const field *field) {
    size_t m = field->m, stride = field->limbs, n = RM_MAX_LENGTH;
    check_code(field, stride, n, m, n, 1);
    check_code(field, stride, m, m, 2 * m, m);
    check_code(field, stride, m, m, n, m);
    check_code(field, RM_MAX_STRIDE, 2, 2, 3, 1);
    check_rank(field, stride, n, m);
    check_combination(field, stride + 1, n, 3);
    check_combination(field, stride + 1, 3, n);

    /* Modulo X^n + 1, a product with X is a rotation. */
    buffer a = new_buffer(field, stride, n), x = of_rank(field, stride, n, 0);
    buffer rotated = new_buffer(field, stride, n);
    set(x, 1, (integer){{1}});
    for (size_t j = 0; j < n; j++) set(rotated, (j + 1) % n, get(a, j));
    CHECK(multiply(x, a, x, (uint32_t[]){0, RM_MAX_LENGTH}, 2) == 1 && matches(x, rotated));
    free(a.words), free(x.words), free(rotated.words);
}
