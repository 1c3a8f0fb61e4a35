//@ What direct code is written with.
/* Moves yy_cp to the first byte for which `stops`, an expression in yy_v, has a lane set. */
#define YY_SKIP(stops) \
    do { \
        for (;; yy_cp += YY_LANES) { \
            if (YY_RARELY(yy_cp >= @{g}yy_vector_limit)) \
                goto yy_tables; \
            YY_LOAD(yy_v, yy_cp); \
            if ((yy_stops = (stops)) != 0) \
                break; \
        } \
        yy_cp += YY_FIRST(yy_stops); \
        yy_c = (unsigned char) *yy_cp; \
    } while (0)
//@ if keywords

/* A name's key is its first sixteen bytes, with zeros after its end. The first byte is read alone:
   it has just been stored, and a wide load would wait for that. */
#define YY_LOW_WORD(from) (yy_word((from) + 1) << 8 | (unsigned char) *(from))
#define YY_CASE_BITS UINT64_C(0x2020202020202020)
#define YY_LOW_MASK(length) yy_word((const char *) yy_key_mask + 16 - (length))
#define YY_HIGH_MASK(length) yy_word((const char *) yy_key_mask + 24 - (length))
static const unsigned char yy_key_mask[32] = {
    255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255
};
//@ end
