/* SageMath's words in tests/data/. Each line is a code, with its keys in a fixed order. */

#define _POSIX_C_SOURCE 200809L

#include "check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* What follows the first `key` in `text`, or null. */
static const char *after(const char *text, const char *key) {
    const char *found = strstr(text, key);
    return found ? found + strlen(key) : NULL;
}

static integer read_hexadecimal(const char *text) {
    static const char digits[] = "0123456789abcdef";
    integer value = {{0}};
    size_t count = strspn(text, digits);
    CHECK(count <= 2 * sizeof value);
    for (size_t i = 0; i < count; i++)
        value.limbs[i / 16] |= (uint64_t)(strchr(digits, text[count - 1 - i]) - digits)
                               << i % 16 * 4;
    return value;
}

static buffer read_list(const field *field, size_t stride, const char *text) {
    size_t n = 0;
    for (const char *at = text; *at != ']'; at++) n += *at == 'x';
    buffer list = new_buffer(field, stride, n);
    for (size_t j = 0; j < n; j++) set(list, j, read_hexadecimal(text = after(text, "0x")));
    return list;
}

static FILE *open_data(const char *folder, const char *name) {
    char path[4096];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "r");
    CHECK(file);
    return file;
}

static integer default_modulus(const char *folder, size_t m) {
    FILE *file = open_data(folder, "binary-moduli.txt");
    char digits[80];
    size_t degree = 0;
    while (degree != m) CHECK(fscanf(file, "%zu 0x%79s", &degree, digits) == 2);
    fclose(file);
    return read_hexadecimal(digits);
}

static bool is_one_word_over(const field *field, const char *line, integer by_default) {
    char name[32];
    snprintf(name, sizeof name, "\"field\":\"2^%zu\"", field->m);
    const char *words = after(line, "\"interleave\":"), *given = after(line, "\"modulus\":\"0x");
    if (!strstr(line, name) || (words && atoi(words) != 1)) return false;
    integer modulus = given ? read_hexadecimal(given) : by_default;
    return memcmp(&modulus, &field->modulus, sizeof modulus) == 0;
}

/* The message, if there is one, must also encode to a codeword at the given distance. */
static void check_word(buffer points, size_t k, const char *text) {
    buffer word = read_list(points.field, points.stride, text);
    buffer found = new_buffer(points.field, points.stride, k);
    int status = decode(points, found, word);
    text = after(text, "\"message\":");
    if (*text == 'n') {
        CHECK(status == 0 && is_zero(found));
    } else {
        buffer message = read_list(points.field, points.stride, text);
        buffer error = new_buffer(points.field, points.stride, word.n);
        CHECK(status == 1 && message.n == k && matches(found, message));
        CHECK(encode(points, error, message) == 1);
        for (size_t j = 0; j < word.n; j++) set(error, j, plus(get(error, j), get(word, j)));
        CHECK(rank(error) == atoi(after(text, "\"distance\":")));
        free(message.words), free(error.words);
    }
    free(word.words), free(found.words);
}

/* Once as it is written, and once with padding and without the zero points at the end. */
static size_t check_line(const field *field, const char *line) {
    size_t k = (size_t)atoi(after(line, "\"k\":")), count = 0;
    const char *closest = strstr(line, "\"closest\":");
    for (size_t padding = 0; padding < 2; padding++) {
        buffer points = read_list(field, field->limbs + padding, after(line, "\"points\":"));
        while (padding &&
               !memcmp(get(points, points.n - 1).limbs, &(integer){{0}}, sizeof(integer)))
            points.n--;
        const char *text = line;
        for (count = 0; (text = after(text, "\"received\":")) && !(closest && text > closest);
             count++)
            check_word(points, k, text);
        free(points.words);
    }
    return count;
}

size_t check_vectors(const field *field, const char *folder) {
    const char *names[] = {"decode.jsonl", "general.jsonl", "other-fields.jsonl"};
    integer by_default = default_modulus(folder, field->m);
    char *line = NULL;
    size_t capacity = 0, count = 0;
    for (size_t i = 0; i < COUNT(names); i++) {
        FILE *file = open_data(folder, names[i]);
        while (getline(&line, &capacity, file) > 0)
            if (is_one_word_over(field, line, by_default)) count += check_line(field, line);
        fclose(file);
    }
    free(line);
    return count;
}
