//@ The wording of a message that names yycount tokens: the one found, and then those expected.
yycount == 0 ? YY_("syntax error")
: yycount == 1 ? YY_("syntax error, unexpected %s")
: yycount == 2 ? YY_("syntax error, unexpected %s, expecting %s")
: yycount == 3 ? YY_("syntax error, unexpected %s, expecting %s or %s")
: yycount == 4 ? YY_("syntax error, unexpected %s, expecting %s or %s or %s")
: YY_("syntax error, unexpected %s, expecting %s or %s or %s or %s");
