/* An interpreter for language S. The actions build a tree, and each top-level statement runs as
   soon as it has been read. Its tokens come from specs/s.l. */
%code requires {
typedef struct Variable { char *name; int is_set, value; struct Variable *next; } Variable;
typedef struct Node Node;
Variable *variable_named(const char *name);
}

%code {
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A node's kind is the token that made it. */
struct Node { int kind, number; Variable *variable; Node *a, *b, *c; };

static Node *node(int kind, Node *a, Node *b);
static Node *on_variable(int kind, Variable *variable, Node *a);
static int run(const Node *n);
static void discard(Node *n);
}

%union { int number; Variable *variable; Node *node; }
%type <node> stmt stmts expr logic bexp aexp term factor atom
%type <number> relop
%destructor { discard($$); } <node>

%precedence "then"
%precedence "else"

%%
program : %empty
        | program stmt                  { run($2); discard($2); }
        ;

stmt    : NAME '=' expr ';'             { $$ = on_variable('=', $1, $3); }
        | '{' stmts '}'                 { $$ = $2; }
        | "if" '(' expr ')' "then" stmt { $$ = node(IF, $3, $6); }
        | "if" '(' expr ')' "then" stmt "else" stmt
                                        { $$ = node(IF, $3, $6); $$->c = $8; }
        | "while" '(' expr ')' stmt     { $$ = node(WHILE, $3, $5); }
        | "read" NAME ';'               { $$ = on_variable(READ, $2, NULL); }
        | "print" expr ';'              { $$ = node(PRINT, $2, NULL); }
        ;
stmts   : %empty                        { $$ = NULL; }
        | stmts stmt                    { $$ = node(';', $1, $2); }
        ;

expr    : logic
        | '!' expr                      { $$ = node('!', $2, NULL); }
        | "true"                        { $$ = node(TRUE, NULL, NULL); }
        | "false"                       { $$ = node(FALSE, NULL, NULL); }
        ;
logic   : bexp
        | logic '&' bexp                { $$ = node('&', $1, $3); }
        | logic '|' bexp                { $$ = node('|', $1, $3); }
        ;
bexp    : aexp
        | aexp relop aexp               { $$ = node($2, $1, $3); }
        ;
relop   : "==" { $$ = EQ; } | '<' { $$ = '<'; } | "<=" { $$ = LE; }
        | "!=" { $$ = NE; } | '>' { $$ = '>'; } | ">=" { $$ = GE; }
        ;
aexp    : term
        | aexp '+' term                 { $$ = node('+', $1, $3); }
        | aexp '-' term                 { $$ = node('-', $1, $3); }
        ;
term    : factor
        | term '*' factor               { $$ = node('*', $1, $3); }
        | term '/' factor               { $$ = node('/', $1, $3); }
        ;
factor  : atom
        | '-' atom                      { $$ = node('-', NULL, $2); }
        ;
atom    : NUMBER                        { $$ = node(NUMBER, NULL, NULL); $$->number = $1; }
        | NAME                          { $$ = on_variable(NAME, $1, NULL); }
        | '(' aexp ')'                  { $$ = $2; }
        ;

%%
static void fail(const char *message, const char *name)
{
    fflush(stdout);
    fprintf(stderr, "error: %s%s\n", message, name);
    exit(1);
}

static void *allocate(size_t size)
{
    void *memory = calloc(1, size);
    if (!memory)
        fail("out of memory", "");
    return memory;
}

Variable *variable_named(const char *name)
{
    static Variable *all;
    Variable *v;
    for (v = all; v; v = v->next)
        if (strcmp(v->name, name) == 0)
            return v;
    v = allocate(sizeof *v);
    v->name = strcpy(allocate(strlen(name) + 1), name);
    v->next = all;
    return all = v;
}

static Node *node(int kind, Node *a, Node *b)
{
    Node *n = allocate(sizeof *n);
    *n = (Node) { .kind = kind, .a = a, .b = b };
    return n;
}

static Node *on_variable(int kind, Variable *variable, Node *a)
{
    Node *n = node(kind, a, NULL);
    n->variable = variable;
    return n;
}

static void discard(Node *n)
{
    if (n)
        discard(n->a), discard(n->b), discard(n->c), free(n);
}

/* The operands are wide, so that a result wraps around instead of trapping. */
static int apply(int operator, long long a, long long b)
{
    switch (operator) {
    case '+': return (int) (a + b);
    case '-': return (int) (a - b);
    case '*': return (int) (a * b);
    case '/': if (b == 0) fail("division by zero", ""); return (int) (a / b);
    case '<': return a < b;
    case '>': return a > b;
    case LE:  return a <= b;
    case GE:  return a >= b;
    case EQ:  return a == b;
    default:  return a != b;
    }
}

/* Runs a statement, or gives an expression's value. A missing node does nothing, and is 0. */
static int run(const Node *n)
{
    int value;
    switch (n ? n->kind : FALSE) {
    case FALSE:  return 0;
    case TRUE:   return 1;
    case NUMBER: return n->number;
    case '!':    return !run(n->a);
    case '&':    return run(n->a) && run(n->b);
    case '|':    return run(n->a) || run(n->b);
    case ';':    return run(n->a), run(n->b);
    case IF:     return run(run(n->a) ? n->b : n->c);
    case PRINT:  return printf("%d\n", run(n->a));
    case WHILE:
        while (run(n->a))
            run(n->b);
        return 0;
    case NAME:
        if (!n->variable->is_set)
            fail("nothing has been assigned to ", n->variable->name);
        return n->variable->value;
    case READ:
        if (scanf("%d", &n->variable->value) != 1)
            fail("there is no integer to read into ", n->variable->name);
        return n->variable->is_set = 1;
    case '=':
        n->variable->value = run(n->a);
        return n->variable->is_set = 1;
    default:
        value = run(n->a);
        return apply(n->kind, value, run(n->b));
    }
}
