/* Bad arguments give their code, and write nothing. */

#include "check.h"

#include <limits.h>
#include <string.h>

static const uint64_t input[16];
static uint64_t output[16];

static bool refused(int status, int expected) {
    for (size_t i = 0; i < COUNT(output); i++) CHECK(output[i] == UINT64_MAX);
    return status == expected;
}

static bool both_refuse(const rm_code *code, uint64_t *to, const uint64_t *from, int expected) {
    return refused(rm_encode(code, to, from), expected) &&
           refused(rm_decode(code, to, from), expected);
}

static void check_codes(const field *field) {
    const rm_field *f = field->handle;
    const size_t s = field->limbs, m = field->m;
    const struct {
        rm_code code;
        int status;
    } bad[] = {
        {{NULL, s, input, 2, 2, 1}, RM_ERROR_POINTER},
        {{f, s, NULL, 0, 2, 1}, RM_ERROR_POINTER},
        {{f, s - 1, input, 2, 2, 1}, RM_ERROR_STRIDE},
        {{f, RM_MAX_STRIDE + 1, input, 2, 2, 1}, RM_ERROR_STRIDE},
        {{f, SIZE_MAX, input, 2, 2, 1}, RM_ERROR_STRIDE},
        {{f, s, input, 2, RM_MAX_LENGTH + 1, 1}, RM_ERROR_LENGTH},
        {{f, s, input, 2, SIZE_MAX, 1}, RM_ERROR_LENGTH},
        {{f, s, input, 3, 2, 1}, RM_ERROR_POINT_COUNT},
        {{f, s, input, SIZE_MAX, 2, 1}, RM_ERROR_POINT_COUNT},
        {{f, s, input, 0, 0, 0}, RM_ERROR_DIMENSION},
        {{f, s, input, 2, 2, 0}, RM_ERROR_DIMENSION},
        {{f, s, input, 1, 1, 2}, RM_ERROR_DIMENSION},
        {{f, s, input, 2, m + 1, m + 1}, RM_ERROR_DIMENSION},
        {{f, s, input, 2, 2, SIZE_MAX}, RM_ERROR_DIMENSION},
    };
    for (size_t i = 0; i < COUNT(bad); i++)
        CHECK(both_refuse(&bad[i].code, output, input, bad[i].status));
    const rm_code good = {f, s, input, 2, 2, 1};
    CHECK(both_refuse(NULL, output, input, RM_ERROR_POINTER));
    CHECK(both_refuse(&good, NULL, input, RM_ERROR_POINTER));
    CHECK(both_refuse(&good, output, NULL, RM_ERROR_POINTER));
    CHECK(both_refuse(&good, (uint64_t *)((uintptr_t)output + 1), input, RM_ERROR_POINTER));
}

static void check_words(const rm_field *f, size_t s) {
    CHECK(rm_rank(NULL, s, input, 2) == RM_ERROR_POINTER);
    CHECK(rm_rank(f, s, NULL, 0) == RM_ERROR_POINTER);
    CHECK(rm_rank(f, s - 1, input, 2) == RM_ERROR_STRIDE);
    CHECK(rm_rank(f, s, input, RM_MAX_LENGTH + 1) == RM_ERROR_LENGTH);

    const uint32_t e[] = {0, 2, 2}, past[] = {2, UINT32_MAX};
    CHECK(refused(rm_multiply_modulo(NULL, s, output, input, input, 2, e, 2), RM_ERROR_POINTER));
    CHECK(refused(rm_multiply_modulo(f, s, NULL, input, input, 2, e, 2), RM_ERROR_POINTER));
    CHECK(refused(rm_multiply_modulo(f, s, output, NULL, input, 2, e, 2), RM_ERROR_POINTER));
    CHECK(refused(rm_multiply_modulo(f, s, output, input, NULL, 2, e, 2), RM_ERROR_POINTER));
    CHECK(refused(rm_multiply_modulo(f, s, output, input, input, 2, NULL, 2), RM_ERROR_POINTER));
    CHECK(refused(rm_multiply_modulo(f, s - 1, output, input, input, 2, e, 2), RM_ERROR_STRIDE));
    CHECK(refused(rm_multiply_modulo(f, s, output, input, input, RM_MAX_LENGTH + 1, e, 2),
                  RM_ERROR_LENGTH));
    CHECK(refused(rm_multiply_modulo(f, s, output, input, input, 2, past, 2), RM_ERROR_MODULUS));
    const size_t counts[] = {0, 1, 3, SIZE_MAX};
    for (size_t i = 0; i < COUNT(counts); i++)
        CHECK(refused(rm_multiply_modulo(f, s, output, input, input, 2, e, counts[i]),
                      RM_ERROR_MODULUS));
}

static void check_combinations(const rm_field *f, size_t s) {
    const uint8_t bits[] = {0xff};
    const size_t over = RM_MAX_LENGTH + 1;
    CHECK(refused(rm_combine(NULL, s, output, 2, input, 2, bits), RM_ERROR_POINTER));
    CHECK(refused(rm_combine(f, s, NULL, 2, input, 2, bits), RM_ERROR_POINTER));
    CHECK(refused(rm_combine(f, s, output, 2, NULL, 0, bits), RM_ERROR_POINTER));
    CHECK(refused(rm_combine(f, s, output, 2, input, 0, NULL), RM_ERROR_POINTER));
    CHECK(refused(rm_combine(f, s - 1, output, 2, input, 2, bits), RM_ERROR_STRIDE));
    CHECK(refused(rm_combine(f, s, output, over, input, 2, bits), RM_ERROR_LENGTH));
    CHECK(refused(rm_combine(f, s, output, 2, input, over, bits), RM_ERROR_LENGTH));
    CHECK(refused(rm_combine(f, s, output, 2, input, SIZE_MAX, bits), RM_ERROR_LENGTH));
}

static void check_texts(void) {
    const struct {
        int status;
        const char *part;
    } texts[] = {
        {1, "success"},
        {0, "not decoded"},
        {RM_ERROR_POINTER, "null"},
        {RM_ERROR_STRIDE, "stride"},
        {RM_ERROR_LENGTH, "length n is above"},
        {RM_ERROR_POINT_COUNT, "more points"},
        {RM_ERROR_DIMENSION, "dimension"},
        {RM_ERROR_MODULUS, "modulus"},
        {INT_MIN, "not a status"},
    };
    for (size_t i = 0; i < COUNT(texts); i++)
        CHECK(strstr(rm_strerror(texts[i].status), texts[i].part));
}

void check_refusals(const field *field) {
    memset(output, 0xff, sizeof output);
    check_codes(field);
    check_words(field->handle, field->limbs);
    check_combinations(field->handle, field->limbs);
    check_texts();
}
