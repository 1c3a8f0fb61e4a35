//@ The parser's function: its variables, how it starts, and how it ends.
int @{parser}::parse ()
{
    using namespace yyp_@{parser};
    /* The lookahead. */
    symbol_type yyla;
    yyp_stacks yystacks (64);
    yyp_left_side yylhs;
    yyp_state *yyssp, *yyp_limit;
    value_type *yyvsp;
//@ if locations
    yyp_place *yylsp;
    /* The first and the last of what an error token stands for, at 1 and 2. */
    yyp_place yyerror_range[3];
//@ end
    int yystate = 0, yyp_next, yyp_lhs, yyn = 0, yylen = 0, yyresult;
    int yynerrs_ = 0;
    /* How many tokens must be shifted before another error is reported. */
    int yyerrstatus_ = 0;
//@ if lac
    /* Whether the lookahead is known not to be an error. */
    bool yyp_tried = false;
//@ end
//@ if direct
    /* What direct code takes the lookahead to be, if it is there and if it is not. While direct code
       may not run, both are YYP_STALE. */
    int yyp_known = YYP_STALE, yyp_none = YYP_EMPTY;
//@ end
//@ if token_constructor

//@ if shows_stack
    const auto yyp_fetch = [&] { yyla = symbol_type (yylex (@{lex_args})); };
//@ else
//@ A debugging allocator makes `new` a macro.
#pragma push_macro ("new")
#undef new
    /* The scanner builds its token in place. If it throws, an empty one goes there. */
    const auto yyp_fetch = [&] {
        struct yyp_gap {
            void *yywhere;
            ~yyp_gap () { if (yywhere) ::new (yywhere) symbol_type (); }
        } yygap = {&yyla};
        yyla.~symbol_type ();
        ::new (static_cast<void *> (&yyla)) symbol_type (yylex (@{lex_args}));
        yygap.yywhere = nullptr;
    };
#pragma pop_macro ("new")
//@ end
//@ end

    YYP_SET_TOP (0);
#if YY_EXCEPTIONS
    try
#endif
    {
        YYP_SAY ("Starting parse\n");
        @{initial_actions}
//@ unless variant
        *yyvsp = yyla.value;
//@ end
//@ if locations
        yylsp->location = yyla.location;
//@ end
        yyla.clear ();

        /* Recovery stands outside this block, so that an exception from error () ends the parse. */
    yyp_resume:
#if YY_EXCEPTIONS
        try
#endif
        {
//@ if direct
            if (YYP_MAY_RUN_DIRECT) {
                @{direct_start}
            }
//@ end
            @{interpreter}
//@ if direct

            @{direct_code}
//@ end
        }
#if YY_EXCEPTIONS
        catch (const syntax_error &yyexception) {
            YYP_SAY ("Caught exception: " << yyexception.what () << '\n');
            error (yyexception);
            if (yyn != 0)
                YYERROR;
//@ if locations
//@ if token_constructor
            if (yyla.empty ())
                yyla.location = yyexception.location;
//@ end
            yyerror_range[1].location = yyla.location;
//@ end
//@ if variant
            if (yyla.empty ())
                yyla.clear ();
//@ end
            goto yyerrlab1;
        }
#endif

        @{recovery}

    yyp_accept:
        YYACCEPT;
    yyacceptlab:
        yyresult = 0;
        goto yyreturn;
    yyabortlab:
        yyresult = 1;
    yyreturn:
        YYP_END_LEFT_SIDE ();
        yyn = 0;
        if (!yyla.empty ())
            YYP_DISCARD ("Cleanup: discarding lookahead", yyla.kind (), &yyla.value, &yyla.location);
//@ unless variant
        yyla.clear ();
//@ end
        /* An action that ends the parse answers for its own symbols. */
        for (; yylen > 0; yylen--)
            YYP_POP ();
        YY_STACK_PRINT ();
        for (; yyssp != YYP_BOTTOM; YYP_POP ())
            YYP_DISCARD ("Cleanup: popping", yystos[*yyssp], yyvsp, &yylsp->location);
        YY_USE (yynerrs_);
        YY_USE (yystos);
        return yyresult;
    }
#if YY_EXCEPTIONS
    catch (...) {
        /* No symbol is printed, as a %printer could throw too. */
        YYP_END_LEFT_SIDE ();
        YYP_SAY ("Exception caught: cleaning lookahead and stack\n");
        if (!yyla.empty ())
            YYP_GIVE_UP (yyla.kind (), &yyla.value, &yyla.location);
//@ if lists_last_symbols
        /* Direct code does not store the state in which it reduces. */
        if (yylen > 0) {
            YYP_GIVE_UP (yyp_last_symbols[yyn], yyvsp, &yylsp->location);
            YYP_POP ();
        }
//@ end
        for (; yyssp != YYP_BOTTOM; YYP_POP ())
            YYP_GIVE_UP (yystos[*yyssp], yyvsp, &yylsp->location);
        throw;
    }
#endif
}
