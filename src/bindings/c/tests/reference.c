/* The definitions, one bit at a time, to check the library against. */

#include "check.h"

#include <stdlib.h>

static const integer zero;

bool bit(integer x, size_t i) { return x.limbs[i / 64] >> i % 64 & 1; }

integer plus(integer a, integer b) {
    for (size_t i = 0; i < COUNT(a.limbs); i++) a.limbs[i] ^= b.limbs[i];
    return a;
}

integer times(const field *field, integer a, integer b) {
    integer product = zero;
    for (size_t power = field->m; power-- > 0;) {
        for (size_t i = COUNT(product.limbs); i-- > 0;)
            product.limbs[i] = product.limbs[i] << 1 | (i ? product.limbs[i - 1] >> 63 : 0);
        if (bit(product, field->m)) product = plus(product, field->modulus);
        if (bit(b, power)) product = plus(product, a);
    }
    return product;
}

size_t reference_rank(buffer word) {
    integer pivots[256] = {{{0}}};
    size_t rank = 0;
    for (size_t j = 0; j < word.n; j++) {
        integer x = get(word, j);
        for (size_t i = 0; i < word.field->m; i++) {
            if (!bit(x, i)) continue;
            if (!bit(pivots[i], i)) {
                pivots[i] = x;
                rank++;
            }
            x = plus(x, pivots[i]);
        }
    }
    return rank;
}

buffer reference_codeword(buffer points, size_t n, buffer message) {
    const field *field = points.field;
    buffer codeword = new_buffer(field, points.stride, n);
    for (size_t j = 0; j < n; j++) {
        integer sum = zero, conjugate = j < points.n ? get(points, j) : zero;
        for (size_t i = 0; i < message.n && j < points.n; i++) {
            sum = plus(sum, times(field, get(message, i), conjugate));
            conjugate = times(field, conjugate, conjugate);
        }
        set(codeword, j, sum);
    }
    return codeword;
}

buffer reference_product(buffer a, buffer b, const uint32_t *exponents, size_t count) {
    size_t n = a.n;
    integer *wide = calloc(2 * n + 1, sizeof *wide);
    CHECK(wide);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            wide[i + j] = plus(wide[i + j], times(a.field, get(a, i), get(b, j)));
    for (size_t top = 2 * n; top-- > n;) {
        integer leading = wide[top];
        for (size_t i = 0; i < count; i++)
            wide[top - n + exponents[i]] = plus(wide[top - n + exponents[i]], leading);
    }
    buffer product = new_buffer(a.field, a.stride, n);
    for (size_t j = 0; j < n; j++) set(product, j, wide[j]);
    free(wide);
    return product;
}

buffer reference_matrix_product(buffer a, buffer b, size_t rows, size_t inner, size_t columns) {
    buffer product = new_buffer(a.field, a.stride, rows * columns);
    for (size_t i = 0; i < rows; i++)
        for (size_t j = 0; j < columns; j++) {
            integer sum = zero;
            for (size_t l = 0; l < inner; l++)
                sum = plus(sum, times(a.field, get(a, i * inner + l), get(b, l * columns + j)));
            set(product, i * columns + j, sum);
        }
    return product;
}

buffer reference_combination(size_t n, buffer support, const uint8_t *bits) {
    buffer word = new_buffer(support.field, support.stride, n);
    for (size_t j = 0, b = 0; j < n; j++) {
        integer sum = zero;
        for (size_t i = 0; i < support.n; i++, b++)
            if (bits[b / 8] >> b % 8 & 1) sum = plus(sum, get(support, i));
        set(word, j, sum);
    }
    return word;
}
