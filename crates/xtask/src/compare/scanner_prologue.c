#include <stdio.h>
#include <stdlib.h>

#if REENTRANT
# define SCANNER yyscanner
#else
# define SCANNER
#endif

static size_t read_size;
#define YY_INPUT(to, got, most) \
  got = (int) fread(to, 1, (size_t) (most) < read_size ? (size_t) (most) : read_size, stdin)

static unsigned long matched;
#if USER_ACTION
# define YY_USER_ACTION matched += 1 + (unsigned long) yyleng;
#endif

#if EDITS
static unsigned dice = 1;
static int roll(int sides) {
  dice = dice * 1103515245u + 12345u;
  return (int) (dice >> 16) % sides;
}
#endif

#define NOTE(rule) note(rule, YY_START, LINES ? yylineno : 0, yytext, (int) yyleng)
static void note(int rule, int condition, int line, const char *text, int length) {
  int at;
  printf("rule %d in %d line %d:", rule, condition, line);
  for (at = 0; at <= length; at++) printf(" %02x", (unsigned char) text[at]);
  putchar('\n');
}
