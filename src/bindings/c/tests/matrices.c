/* The product of matrices: against its definition, and its refusals. */

#include "check.h"

#include <stdlib.h>
#include <string.h>

static void check_product(const field *field, size_t stride, size_t rows, size_t inner,
                          size_t columns) {
    buffer a = new_buffer(field, stride, rows * inner), b = new_buffer(field, stride, inner * columns);
    buffer product = new_buffer(field, stride, rows * columns);
    buffer expected = reference_matrix_product(a, b, rows, inner, columns);
    hide(product), hide(a), hide(b);
    CHECK(rm_multiply_matrices(field->handle, stride, product.words, a.words, b.words, rows, inner,
                               columns) == 1);
    reveal(product), reveal(a), reveal(b);
    CHECK(matches(product, expected));
    free(a.words), free(b.words), free(product.words), free(expected.words);
}

static void check_refusals_of_matrices(const rm_field *f, size_t s) {
    uint64_t space[16 * 4], before[COUNT(space)];
    for (size_t i = 0; i < COUNT(space); i++) space[i] = before[i] = draw();
    /* Three matrices of 2 x 2 side by side, and an address that is not aligned. */
    uint64_t *a = space, *product = a + 4 * s, *b = product + 4 * s;
    uint64_t *odd = (uint64_t *)((uintptr_t)(b + 4 * s) + 1);
    const size_t over = RM_MAX_LENGTH + 1, root = (size_t)1 << 4 * sizeof(size_t);
    const int bad[][2] = {
        {rm_multiply_matrices(NULL, s, product, a, b, 2, 2, 2), RM_ERROR_POINTER},
        {rm_multiply_matrices(f, s, NULL, a, b, 0, 2, 2), RM_ERROR_POINTER},
        {rm_multiply_matrices(f, s, product, NULL, b, 2, 0, 2), RM_ERROR_POINTER},
        {rm_multiply_matrices(f, s, product, a, NULL, 2, 0, 2), RM_ERROR_POINTER},
        {rm_multiply_matrices(f, s, odd, a, b, 1, 1, 1), RM_ERROR_POINTER},
        {rm_multiply_matrices(f, s - 1, product, a, b, 2, 2, 2), RM_ERROR_STRIDE},
        {rm_multiply_matrices(f, SIZE_MAX, product, a, b, 2, 2, 2), RM_ERROR_STRIDE},
        {rm_multiply_matrices(f, s, product, a, b, over, 2, 2), RM_ERROR_LENGTH},
        {rm_multiply_matrices(f, s, product, a, b, 2, over, 2), RM_ERROR_LENGTH},
        {rm_multiply_matrices(f, s, product, a, b, 2, 2, over), RM_ERROR_LENGTH},
        /* The products of these sizes wrap around to 0 and to 1. */
        {rm_multiply_matrices(f, s, product, a, b, root, root, root), RM_ERROR_LENGTH},
        {rm_multiply_matrices(f, s, product, a, b, SIZE_MAX, SIZE_MAX, SIZE_MAX), RM_ERROR_LENGTH},
        {rm_multiply_matrices(f, s, a, a, b, 2, 2, 2), RM_ERROR_OVERLAP},
        {rm_multiply_matrices(f, s, b, a, b, 2, 2, 2), RM_ERROR_OVERLAP},
        {rm_multiply_matrices(f, s, product - 1, a, b, 2, 2, 2), RM_ERROR_OVERLAP},
        {rm_multiply_matrices(f, s, product + 1, a, b, 2, 2, 2), RM_ERROR_OVERLAP},
    };
    for (size_t i = 0; i < COUNT(bad); i++) CHECK(bad[i][0] == bad[i][1]);
    CHECK(!memcmp(space, before, sizeof space));
    CHECK(strstr(rm_strerror(RM_ERROR_OVERLAP), "overlaps"));

    /* Matrices may touch, the factors may be one, and an empty matrix overlaps nothing. */
    CHECK(rm_multiply_matrices(f, s, product, a, b, 2, 2, 2) == 1);
    CHECK(rm_multiply_matrices(f, s, product, a, a, 2, 2, 2) == 1);
    CHECK(rm_multiply_matrices(f, s, product, product + 1, product + 1, 2, 0, 2) == 1);
}

void check_matrices(const field *field) {
    for (size_t stride = field->limbs; stride <= field->limbs + 3; stride += 3) {
        for (size_t sizes = 0; sizes < 8; sizes++)
            check_product(field, stride, sizes & 1, sizes & 2, sizes & 4);
        /* The library works on tiles, and each of these is more than one along some side. */
        check_product(field, stride, 35, 2, 1);
        check_product(field, stride, 1, 51, 2);
        check_product(field, stride, 2, 1, 53);
    }
    check_product(field, field->limbs, 5, 9, 13);
    check_refusals_of_matrices(field->handle, field->limbs);
}

void check_largest_matrices(const field *field) {
    check_product(field, field->limbs + 1, 17, 25, 27);
    if (field->m == 181) check_product(field, 4, 67, 67, 21);
    check_product(field, field->limbs, RM_MAX_LENGTH, 1, 1);
    check_product(field, field->limbs, 1, RM_MAX_LENGTH, 1);
    check_product(field, field->limbs, 1, 1, RM_MAX_LENGTH);
    check_product(field, RM_MAX_STRIDE, 2, 2, 2);
}
