/* Calls on other threads: at once, and on a stack that can be read afterwards. */

#define _POSIX_C_SOURCE 200809L

#include "check.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { STACK_BYTES = 1 << 18, PAINT = 0x5a, K = 8 };

/* A codeword plus an error within the radius, which threads may share. */
typedef struct {
    rm_code code;
    buffer points, message, error, word;
} problem;

typedef struct {
    const problem *problem;
    buffer output;
    int status;
} job;

static problem new_problem(const field *field, size_t stride, size_t n) {
    size_t span = n < field->m ? n : field->m, k = span < K ? span : K;
    problem p = {.points = of_rank(field, stride, n, span),
                 .message = new_buffer(field, stride, k)};
    p.code = (rm_code){field->handle, stride, p.points.words, n, n, k};
    p.error = of_rank(field, stride, n, (span - k) / 2);
    p.word = new_buffer(field, stride, n);
    CHECK(encode(p.points, p.word, p.message) == 1);
    for (size_t j = 0; j < n; j++) set(p.word, j, plus(get(p.word, j), get(p.error, j)));
    return p;
}

static void free_problem(problem p) {
    free(p.points.words), free(p.message.words), free(p.error.words), free(p.word.words);
}

static void *run_encode(void *argument) {
    job *j = argument;
    j->status = rm_encode(&j->problem->code, j->output.words, j->problem->message.words);
    return NULL;
}

static void *run_decode(void *argument) {
    job *j = argument;
    j->status = rm_decode(&j->problem->code, j->output.words, j->problem->word.words);
    return NULL;
}

static void *run_rank(void *argument) {
    job *j = argument;
    const rm_code *code = &j->problem->code;
    j->status = rm_rank(code->field, code->stride, j->problem->error.words, code->n) >= 0;
    return NULL;
}

static size_t product_length(const problem *p) { return p->code.n < 229 ? p->code.n : 229; }

static void *run_product(void *argument) {
    job *j = argument;
    const problem *p = j->problem;
    uint32_t n = (uint32_t)product_length(p);
    j->status = rm_multiply_modulo(p->code.field, p->code.stride, j->output.words, p->error.words,
                                   p->error.words, n, (uint32_t[]){0, n}, 2);
    return NULL;
}

static void *run_combine(void *argument) {
    job *j = argument;
    const rm_code *code = &j->problem->code;
    j->status = rm_combine(code->field, code->stride, j->output.words, code->n,
                           j->problem->message.words, code->k, (const uint8_t *)code->points);
    return NULL;
}

/* Leaves the error on the stack. */
static void *run_control(void *argument) {
    job *j = argument;
    volatile integer copy[1024];
    for (size_t i = 0; i < COUNT(copy); i++)
        copy[i] = get(j->problem->error, i % j->problem->error.n);
    j->status = 1;
    return NULL;
}

void check_threads(const field *field) {
    problem p = new_problem(field, field->limbs, 2 * field->m + 1);
    pthread_t threads[8];
    job jobs[COUNT(threads)];
    for (size_t i = 0; i < COUNT(threads); i++)
        jobs[i] = (job){&p, new_buffer(field, field->limbs, p.code.k), 0};
    for (size_t i = 0; i < COUNT(threads); i++)
        CHECK(!pthread_create(&threads[i], NULL, run_decode, &jobs[i]));
    for (size_t i = 0; i < COUNT(threads); i++) {
        CHECK(!pthread_join(threads[i], NULL) && jobs[i].status == 1 &&
              matches(jobs[i].output, p.message));
        free(jobs[i].output.words);
    }
    free_problem(p);
}

/* Runs `call` on a painted `stack`. It returns how much the thread used, with its own overhead. */
static size_t run_on(unsigned char *stack, void *(*call)(void *), const problem *p) {
    job j = {p, new_buffer(p->word.field, p->word.stride, p->word.n), 0};
    pthread_attr_t attributes;
    pthread_t thread;
    memset(stack, PAINT, STACK_BYTES);
    CHECK(!pthread_attr_init(&attributes) &&
          !pthread_attr_setstack(&attributes, stack, STACK_BYTES));
    CHECK(!pthread_create(&thread, &attributes, call, &j) && !pthread_join(thread, NULL));
    CHECK(!pthread_attr_destroy(&attributes) && j.status == 1);
    free(j.output.words);
    size_t untouched = 0;
    while (stack[untouched] == PAINT) untouched++;
    return STACK_BYTES - untouched;
}

/* How many of the elements of `secret` lie on the `stack`. */
static size_t copies_left(const unsigned char *stack, size_t used, buffer secret) {
    size_t count = 0;
    for (size_t j = 0; j < secret.n; j++) {
        integer element = get(secret, j);
        size_t size = 8 * secret.field->limbs, at = STACK_BYTES - used / 8 * 8;
        while (at + size <= STACK_BYTES && memcmp(stack + at, &element, size)) at += 8;
        count += at + size <= STACK_BYTES;
    }
    return count;
}

/* The most stack that a call takes. None may leave more than a few spilled elements there. */
static size_t deepest_call(unsigned char *stack, const field *field, size_t stride, size_t n) {
    void *(*const calls[])(void *) = {run_encode, run_decode, run_rank, run_product, run_combine};
    problem p = new_problem(field, stride, n);
    /* The table of docs/c.md, in elements. */
    size_t m = field->m, k = p.code.k, most = 0;
    const size_t own[] = {6 * m, 5 * (n < 2 * m ? n : 2 * m) + 7 * k, 6 * m,
                          7 * product_length(&p), 0};
    const size_t arguments[] = {2 * n + k, 2 * n + k, n, 3 * product_length(&p), n + k};
    for (size_t i = 0; i < COUNT(calls); i++) {
        size_t used = run_on(stack, calls[i], &p);
        size_t copies = stride > field->limbs ? arguments[i] * 14 / 10 : 0;
        CHECK(used <= (own[i] + copies) * 8 * field->limbs + (16 << 10));
        if (used > most) most = used;
        size_t left = copies_left(stack, used, p.points) + copies_left(stack, used, p.word) +
                      copies_left(stack, used, p.error) + copies_left(stack, used, p.message);
        /* In a small field, any bytes look like an element. */
        CHECK(left <= 8 || m < 40);
    }
    CHECK(copies_left(stack, run_on(stack, run_control, &p), p.error) == n);
    free_problem(p);
    return most;
}

/* The sizes that docs/c.md promises 64 KiB for. Buffers with words of padding are copied. */
void check_stack(const field *field) {
    void *stack;
    CHECK(!posix_memalign(&stack, 4096, STACK_BYTES));
    size_t m = field->m, stride = field->limbs;
    size_t lent = deepest_call(stack, field, stride, m > 229 ? m : 500);
    size_t copied = deepest_call(stack, field, stride + 1, m > 181 ? m : 400);
    size_t shorter = deepest_call(stack, field, stride + 1, 2 * m < 400 && m <= 181 ? 2 * m : m);
    printf("  stack: %zu bytes in place, %zu on copies\n", lent,
           copied > shorter ? copied : shorter);
    CHECK(m > 229 || (lent <= 64 << 10 && copied <= 64 << 10 && shorter <= 64 << 10));
    free(stack);
}

/* The sizes of C-Multi-UR-AG. The factors are in the place of a problem's points and error. */
static void *run_matrices(void *argument) {
    job *j = argument;
    buffer a = j->problem->points, b = j->problem->error;
    j->status = rm_multiply_matrices(a.field->handle, a.stride, j->output.words, a.words, b.words,
                                     67, 67, 21);
    return NULL;
}

void check_stack_of_matrices(const field *field) {
    void *stack;
    CHECK(!posix_memalign(&stack, 4096, STACK_BYTES));
    problem p = {.points = new_buffer(field, 4, 67 * 67), .error = new_buffer(field, 4, 67 * 21)};
    p.word = reference_matrix_product(p.points, p.error, 67, 67, 21);
    size_t used = run_on(stack, run_matrices, &p);
    printf("  stack: %zu bytes for matrices\n", used);
    /* The table of docs/c.md. */
    CHECK(used <= 1700 * 8 * field->limbs + (16 << 10) && used <= 64 << 10);
    size_t left = copies_left(stack, used, p.points) + copies_left(stack, used, p.error) +
                  copies_left(stack, used, p.word);
    CHECK(left <= 8 || field->m < 40);
    free_problem(p), free(stack);
}
