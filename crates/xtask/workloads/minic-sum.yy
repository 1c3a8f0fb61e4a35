/* The code around the tokens and rules of minic.y, for a C++ parser whose values are numbers. */
%language "c++"
%code {
#include <cstdio>
static int yylex(int *value);
static unsigned checksum;
#define MIX(a, b) ((unsigned)(a) * 31u + (unsigned)(b))
}
GRAMMAR
%%
void yy::parser::error(const std::string &message) { std::cerr << message << '\n'; std::exit(1); }
static const short *next;
__attribute__((noinline)) static int yylex(int *value) { return *value = *next++; }
int main(int, char **argv) {
  static short tokens[1 << 24];
  const short *end = tokens + fread(tokens, sizeof *tokens, 1 << 24, fopen(argv[1], "rb"));
  for (int round = 0; round < 4; round++)
    for (next = tokens; next < end;) yy::parser().parse();
  printf("%u\n", checksum);
}
