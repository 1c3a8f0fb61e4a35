/* Prints each token. The argument is the most bytes that one read may give. */
int main(int argc, char **argv) {
  int token;
#if REENTRANT
  yyscan_t yyscanner;
  struct yyguts_t *yyg;
  yylex_init(&yyscanner);
  yyg = (struct yyguts_t *) yyscanner;
#endif
  read_size = argc > 1 ? (size_t) atoi(argv[1]) : 1;
  while ((token = yylex(SCANNER)) != 0) NOTE(token);
  printf("finished after %lu\n", matched);
  yylex_destroy(SCANNER);
  return 0;
}
