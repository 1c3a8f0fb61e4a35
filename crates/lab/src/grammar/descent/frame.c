/* A recursive-descent parser. It reads a sentence from standard input, and prints the numbers of
 * the rules of its leftmost derivation. To parse real text, replace next_token with a scanner. */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum token {
    @{tokens}
    T_END,
    T_UNKNOWN
};

static const char *const spellings[] = {
    @{spellings}
    "the end of the input",
    "an unknown token"
};

static const char *rest; /* The input after the current token. */
static enum token token;

/* Takes the longest spelling that the input goes on with. */
static void next_token(void)
{
    size_t longest = 0;
    while (isspace((unsigned char)*rest))
        rest++;
    token = *rest == '\0' ? T_END : T_UNKNOWN;
    for (int candidate = 0; candidate != T_END; candidate++) {
        size_t length = strlen(spellings[candidate]);
        if (length > longest && strncmp(rest, spellings[candidate], length) == 0) {
            longest = length;
            token = (enum token)candidate;
        }
    }
    rest += longest;
}

static void fail(const char *expected)
{
    printf("\n");
    fflush(stdout);
    fprintf(stderr, "syntax error: expected %s, found %s\n", expected, spellings[token]);
    exit(1);
}

static void expect(enum token wanted)
{
    if (token != wanted)
        fail(spellings[wanted]);
    next_token();
}

static void rule(int number)
{
    static const char *separator = "";
    printf("%s%d", separator, number);
    separator = " ";
}

@{declarations}
@{functions}

int main(void)
{
    char *input = NULL;
    size_t length = 0, room = 0;
    while (length == room) {
        room = 2 * room + 4096;
        if ((input = realloc(input, room + 1)) == NULL)
            return 2;
        length += fread(input + length, 1, room - length, stdin);
    }
    input[length] = '\0';
    rest = input;

    next_token();
    @{start}();
    expect(T_END);
    printf("\n");
    free(input);
    return 0;
}
