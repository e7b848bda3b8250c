/* A stand-in for a KEM on rbc: its names and the shapes of its types, around the lines of docs/c.md.
 * .ci/c cuts those lines into the files included here, and builds this for M = 127 and, with the
 * names changed as the page says, for M = 43. */

#include <assert.h>
#include <stdint.h>
#include <string.h>

enum { K = 2, N = 16, POINTS = 12, T = 4, RQC_128_CIPHERTEXT_BYTES = 9 };

typedef uint64_t rbc_127_elt[(M + 63) / 64];
typedef rbc_127_elt *rbc_127_vec;
typedef struct {
    rbc_127_vec v;
    int32_t max_degree;
} *rbc_127_poly, *rbc_127_qre, polynomial;
typedef struct {
    uint32_t coeffs_nb, *coeffs;
} *rbc_127_poly_sparse, sparse;
typedef struct {
    rbc_127_poly g;
    uint32_t k, n;
} rbc_127_gabidulin;
typedef struct {
    rbc_127_vec g;
    uint32_t k, n, nn;
} rbc_127_augmented_gabidulin;

static const rbc_127_elt zero;

static int rbc_127_elt_is_zero(const rbc_127_elt x) { return !memcmp(x, zero, sizeof zero); }

static void rbc_127_elt_set(rbc_127_elt o, const rbc_127_elt x) { memcpy(o, x, sizeof zero); }

void rbc_127_vec_set(rbc_127_vec o, rbc_127_vec v, uint32_t n) { memcpy(o, v, n * sizeof zero); }

static void rqc_128_kem_ciphertext_to_string(uint8_t *ct, uint8_t *u, uint8_t *v, uint8_t *d) {
    memcpy(ct, u, 3), memcpy(ct + 3, v, 3), memcpy(ct + 6, d, 3);
}

#include "glue.h"
#include "rank_and_product.h"

#if M == 127
#include "plain.h"

static void encode(rbc_127_vec word, rbc_127_vec points, rbc_127_vec message) {
    rbc_127_gabidulin code = {&(polynomial){points, N - 1}, K, N};
    rbc_127_gabidulin_encode(&(polynomial){word, N - 1}, code, message);
}

static void decode(rbc_127_vec message, rbc_127_vec points, rbc_127_vec word) {
    rbc_127_gabidulin code = {&(polynomial){points, N - 1}, K, N};
    rbc_127_gabidulin_decode(message, code, &(polynomial){word, N - 1});
}
#else
#include "augmented.h"

/* The blocks lie apart, and only the first POINTS points are the code's. */
static void encode(rbc_43_vec word, rbc_43_vec points, rbc_43_vec message) {
    rbc_43_augmented_gabidulin code = {points, K, N, POINTS};
    rbc_43_elt last[N / 2];
    rbc_43_qre blocks[] = {&(polynomial){word, N / 2 - 1}, &(polynomial){last, N / 2 - 1}};
    rbc_43_augmented_gabidulin_encode_block(blocks, code, message, 2, N / 2);
    rbc_43_vec_set(word + N / 2, last, N / 2);
}

static void decode(rbc_43_vec message, rbc_43_vec points, rbc_43_vec word) {
    rbc_43_augmented_gabidulin code = {points, K, N, POINTS};
    rbc_43_augmented_gabidulin_decode(message, code, word);
}
#endif

/* At the point x^j, the message (x^3, 1) has the value x^(j + 3) + x^(2j). */
static void check_code(void) {
    rbc_127_elt points[N] = {{0}}, message[K] = {{8}, {1}}, word[N], found[K];
    for (int j = 0; j < N; j++) *points[j] = 1u << j;
    assert(rbc_127_vec_get_rank(points, N) == N);
    encode(word, points, message);
    for (int j = 0; j < N; j++) {
        assert(*word[j] == (M == 43 && j >= POINTS ? 0 : 8u << j ^ 1u << 2 * j));
        *word[j] ^= (uint64_t)(j + 1) << 30;
    }
    decode(found, points, word);
    assert(!memcmp(found, message, sizeof message));
}

/* 5·X^(N − 1) times 2·X is 10·(X^3 + 1), modulo X^N + X^3 + 1. */
static void check_product(void) {
    rbc_127_elt a[N] = {[N - 1] = {5}}, b[N] = {[1] = {2}}, product[N] = {[N - 1] = {1}};
    rbc_127_poly_mulmod_sparse(&(polynomial){product, N - 1}, &(polynomial){a, N - 1},
                               &(polynomial){b, N - 1}, &(sparse){3, (uint32_t[]){0, 3, N}});
    assert(!memcmp(product, (rbc_127_elt[N]){[0] = {10}, [3] = {10}}, sizeof product));
}

/* On this support, each sum is four of the bits. */
static void check_sums(void) {
    rbc_127_elt support[T] = {{1}, {2}, {4}, {8}};
    uint32_t size = 7, support_size = T, i, j;
    {
        uint8_t random[] = {0x21, 0x0f, 0x9c, 0xf7};
        rbc_127_elt o[7], expected[] = {{1}, {2}, {15}, {0}, {12}, {9}, {7}};
#include "sums.h"
        assert(!memcmp(o, expected, sizeof o));
    }
    {
        uint8_t random2[] = {0x03, 0xfe};
        rbc_127_elt o[] = {{0}, {4}, {1}, {0}, {8}, {2}, {0}};
        rbc_127_elt expected[] = {{3}, {4}, {1}, {0}, {8}, {2}, {14}};
#include "other_sums.h"
        assert(!memcmp(o, expected, sizeof o));
    }
}

static int accepts(const uint8_t *ct) {
    uint8_t u2[] = {1, 2, 3}, v2[] = {4, 5, 6}, d2[] = {7, 8, 9};
    int8_t result;
#include "comparison.h"
    return result;
}

static void check_comparison(void) {
    uint8_t ct[] = {1, 2, 3, 4, 5, 6, 7, 8, 9};
    assert(accepts(ct) == 1);
    for (size_t b = 0; b < 8 * sizeof ct; b++) {
        ct[b / 8] ^= 1 << b % 8;
        assert(accepts(ct) == 0);
        ct[b / 8] ^= 1 << b % 8;
    }
}

int main(void) {
    check_code();
    check_product();
    check_sums();
    check_comparison();
    return 0;
}
