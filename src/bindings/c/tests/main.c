/* The test program of the C library.
 *
 *   check all FOLDER       everything, with the vectors in FOLDER
 *   check calls FOLDER     all but the stack, whose frames a sanitizer changes
 *   check secrets FOLDER   what is quick enough for memcheck
 *   check leak FOLDER      a control, which memcheck must report
 */

#include "check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *current = "";

void fail(const char *file, int line, const char *condition) {
    fprintf(stderr, "%s:%d: in the field %s, this is false: %s\n", file, line, current, condition);
    exit(1);
}

static field describe(const rm_field *handle, const char *name) {
    size_t m = strtoul(name, NULL, 10);
    field described = {handle, name, m, (m + 63) / 64, {{1}}};
    for (const char *at = name; at; at = strchr(at, '_')) {
        size_t exponent = strtoul(at += *at == '_', NULL, 10);
        described.modulus.limbs[exponent / 64] |= UINT64_C(1) << exponent % 64;
    }
    return described;
}

/* Branches on whether a secret word was decoded. */
static void leak(const field *field) {
    buffer points = of_rank(field, field->limbs, 2, 2), word = new_buffer(field, field->limbs, 2);
    rm_code code = {field->handle, field->limbs, points.words, 2, 2, 1};
    hide(word);
    if (rm_decode(&code, word.words, word.words)) puts("decoded");
    free(points.words), free(word.words);
}

int main(int count, char **arguments) {
    CHECK(count == 3);
    const char *mode = arguments[1];
#define FIELD(name) describe(&rm_field_##name, #name),
    const field fields[] = {FIELDS};
    if (!strcmp(mode, "leak")) {
        leak(fields);
        return 0;
    }
    size_t total = 0;
    for (const field *field = fields; field < fields + COUNT(fields); field++) {
        current = field->name;
        size_t words = check_vectors(field, arguments[2]);
        printf("GF(2^%zu): %zu words of the vectors, at two strides\n", field->m, words);
        total += words;
        check_operations(field);
        check_refusals(field);
        check_matrices(field);
        if (!strcmp(mode, "secrets")) continue;
        check_longest(field);
        check_largest_matrices(field);
        check_threads(field);
        if (!strcmp(mode, "all")) check_stack(field), check_stack_of_matrices(field);
    }
    CHECK(total > 0);
    return 0;
}
