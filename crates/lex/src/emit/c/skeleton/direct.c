//@ What direct code is written with.
/* Moves yy_cp to the first byte for which `stops`, an expression in yy_v, has a lane set. Too
   near the end of the buffer for that, it goes to `give_up`. */
#define YY_SKIP(give_up, stops) \
    do { \
        if (YY_RARELY(yy_cp >= @{g}yy_vector_limit)) \
            goto give_up; \
        while (yy_v = YY_LOAD(yy_cp), YY_RARELY((yy_stops = (stops)) == 0)) \
            if (YY_RARELY((yy_cp += YY_LANES) >= @{g}yy_vector_limit)) \
                goto give_up; \
        yy_cp += YY_FIRST(yy_stops); \
        yy_c = (unsigned char) *yy_cp; \
    } while (0)

#define YY_SKIP_TO_PAIR(first, second) \
    YY_SKIP(yy_tables, \
        YY_HITS(YY_IS(yy_v, 0) | (YY_IS(yy_v, first) & YY_IS(YY_LOAD(yy_cp + 1), second))))
//@ if keywords

/* A name's key is its first sixteen bytes, with zeros after its end. The first byte is read alone:
   it has just been stored, and a wide load would wait for that. */
#define YY_LOW_WORD(from) (yy_word_at((from) + 1) << 8 | (unsigned char) *(from))
#define YY_CASE_BITS UINT64_C(0x2020202020202020)
#define YY_LOW_MASK(length) yy_word_at((const char *) yy_key_mask + 16 - (length))
#define YY_HIGH_MASK(length) yy_word_at((const char *) yy_key_mask + 24 - (length))
static const unsigned char yy_key_mask[32] = {
    255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255
};
//@ end
