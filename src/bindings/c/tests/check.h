/* What the files of the test program share. .ci/c builds it against the installed library, with
 * FIELDS defined as FIELD(43_6_4_3) FIELD(127_1) and so on. */

#ifndef CHECK_H
#define CHECK_H

#include <rank_metric.h>
#include <stdbool.h>

#define CHECK(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__, #condition))
#define COUNT(array) (sizeof(array) / sizeof *(array))

/* Room for an element or a modulus of any field. */
typedef struct {
    uint64_t limbs[5];
} integer;

typedef struct {
    const rm_field *handle;
    const char *name;
    size_t m, limbs;
    integer modulus;
} field;

/* Elements on the heap with not a byte to spare, so that memcheck sees any access past them. */
typedef struct {
    const field *field;
    size_t stride, n;
    uint64_t *words;
} buffer;

void fail(const char *file, int line, const char *condition);

/* buffers.c */
uint64_t draw(void);
/* Random elements, with random padding. */
buffer new_buffer(const field *field, size_t stride, size_t n);
/* Random combinations of `rank` independent elements, of just that rank. */
buffer of_rank(const field *field, size_t stride, size_t n, size_t rank);
/* These leave the padding out. */
integer get(buffer buffer, size_t j);
void set(buffer buffer, size_t j, integer value);
/* Whether `output` has the elements of `expected`, and zero padding. */
bool matches(buffer output, buffer expected);
bool is_zero(buffer output);
size_t bytes(buffer buffer);
/* Tells memcheck to report any branch or address that depends on these, or to stop that. */
void hide(buffer buffer);
void reveal(buffer buffer);
int revealed(int status);

/* The library's functions, with their inputs hidden during the call. */
int encode(buffer points, buffer codeword, buffer message);
int decode(buffer points, buffer message, buffer word);
int rank(buffer word);
int multiply(buffer product, buffer a, buffer b, const uint32_t *exponents, size_t count);
int combine(buffer word, buffer support, const uint8_t *bits);

/* reference.c: the same mathematics, one bit at a time. */
bool bit(integer x, size_t i);
integer plus(integer a, integer b);
integer times(const field *field, integer a, integer b);
size_t reference_rank(buffer word);
buffer reference_codeword(buffer points, size_t n, buffer message);
buffer reference_product(buffer a, buffer b, const uint32_t *exponents, size_t count);
buffer reference_matrix_product(buffer a, buffer b, size_t rows, size_t inner, size_t columns);
buffer reference_combination(size_t n, buffer support, const uint8_t *bits);

/* The tests. */
size_t check_vectors(const field *field, const char *folder);
void check_operations(const field *field);
void check_refusals(const field *field);
void check_longest(const field *field);
void check_threads(const field *field);
void check_stack(const field *field);
void check_matrices(const field *field);
void check_largest_matrices(const field *field);
void check_stack_of_matrices(const field *field);

#endif
