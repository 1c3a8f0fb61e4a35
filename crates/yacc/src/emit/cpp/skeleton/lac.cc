//@ Lookahead correction (Denny, "PSLR(1)", 2010, section 3.5.2).
/* Tries the reductions that a token would cause, with no actions and no change to the stack. */
bool @{parser}::yyp_would_shift (const yyp_state *yyssp, int yytoken) const
{
    using namespace yyp_@{parser};
    int yystate = *yyssp, yyaction;
    YYP_SAY ("LAC: checking lookahead " << symbol_name (static_cast<symbol_kind_type> (yytoken)) << ':');
    yyp_trial_.clear ();
    while ((yyaction = yyp_action (yystate, yytoken)) < -1) {
        int yylength = yyr2[-yyaction];
        for (; yylength > 0 && !yyp_trial_.empty (); yylength--)
            yyp_trial_.pop_back ();
        yyssp -= yylength;
        yystate = yyp_goto (yyp_trial_.empty () ? *yyssp : yyp_trial_.back (), yyr1[-yyaction]);
        yyp_trial_.push_back (static_cast<yyp_state> (yystate));
        YYP_SAY (" R" << -yyaction - 1 << " G" << yystate);
    }
    if (yyaction > 0)
        YYP_SAY (" S" << yyaction << '\n');
    else
        YYP_SAY (" Err\n");
    return yyaction > 0;
}

/* One trial holds for a token until the stack changes in a way that it did not foresee. */
#define YYP_FORGET_TRIAL(Event) \
    do { \
        if (yyp_tried) \
            YYP_SAY ("LAC: initial context discarded due to " Event "\n"); \
        yyp_tried = false; \
    } while (0)
