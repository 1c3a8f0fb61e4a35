//@ Tests on many bytes at once, in three forms behind one set of macros. A test gives a vector of
//@ answers, which `|` and `&` combine. YY_HITS and YY_MISSES turn one into a word that has
//@ YY_LANE_BITS bits for each byte, the first byte lowest, and at most one of them set.
/* The most that one step of the scanner reads from where it stands. */
#define YY_WIDEST_READ 17
//@ if vectors

/* Eight bytes as a number, the first lowest. */
YY_MAYBE_UNUSED static YY_INLINE uint64_t yy_word_at(const char *from)
{
    uint64_t word = 0;
#if defined _MSC_VER || (defined __BYTE_ORDER__ && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)
    memcpy(&word, from, 8);
#else
    int i;
    for (i = 0; i < 8; i++)
        word |= (uint64_t) (unsigned char) from[i] << 8 * i;
#endif
    return word;
}

#if defined YY_NO_SIMD || !(defined __clang__ || (defined __GNUC__ && __GNUC__ >= 9))
#elif defined __SSE2__
#define YY_SSE2
#elif defined __aarch64__ && defined __ARM_NEON && !defined __AARCH64EB__
#define YY_NEON
#endif

#if defined YY_SSE2 || defined YY_NEON
typedef unsigned char yy_vector __attribute__((__vector_size__(16)));
typedef signed char yy_signed_vector __attribute__((__vector_size__(16)));
typedef unsigned char yy_text_vector
    __attribute__((__vector_size__(16), __aligned__(1), __may_alias__));
#define YY_LANES 16
#define YY_LOAD(from) (*(const yy_text_vector *) (const void *) (from))
#define YY_FOLD(v) ((v) | 0x20)
#define YY_IS(v, byte) ((yy_vector) ((v) == (unsigned char) (byte)))
#define YY_IN(v, low, high) \
    ((yy_vector) ((yy_signed_vector) ((v) + (unsigned char) ((127 - (high)) & 255)) \
        > (signed char) (126 - (high) + (low))))
#else
typedef uint64_t yy_vector;
#define YY_LANES 8
#define YY_EACH(byte) (UINT64_C(0x0101010101010101) * (byte))
#define YY_LOAD(from) yy_word_at(from)
#define YY_FOLD(v) ((v) | YY_EACH(0x20))
/* An answer is the top bit of a byte. The sums leave that bit out, so none carries over. */
#define YY_FROM(v, low) \
    ((low) < 128 ? (((v) & YY_EACH(127)) + YY_EACH(128 - (low) % 128)) | (v) \
        : (((v) & YY_EACH(127)) + YY_EACH(256 - (low))) & (v))
#define YY_IS(v, byte) (~YY_FROM((v) ^ YY_EACH(byte), 1))
#define YY_IN(v, low, high) (YY_FROM(v, low) & ~YY_FROM(v, (high) + 1))
#endif

#if defined YY_SSE2
typedef char yy_char_vector __attribute__((__vector_size__(16)));
typedef unsigned yy_lanes;
#define YY_LANE_BITS 1
#define YY_HITS(answers) ((unsigned) __builtin_ia32_pmovmskb128((yy_char_vector) (answers)))
#define YY_MISSES(answers) (YY_HITS(answers) ^ 0xFFFFu)
#define YY_FIRST(lanes) ((unsigned) __builtin_ctz(lanes))
#elif defined YY_NEON
typedef unsigned short yy_pair_vector __attribute__((__vector_size__(16)));
typedef unsigned char yy_half_vector __attribute__((__vector_size__(8)));
typedef uint64_t yy_lanes;
#define YY_LANE_BITS 4
#define YY_HITS(answers) \
    ((uint64_t) __builtin_convertvector((yy_pair_vector) (answers) >> 4, yy_half_vector) \
        & UINT64_C(0x1111111111111111))
#define YY_MISSES(answers) YY_HITS(~(answers))
#define YY_FIRST(lanes) ((unsigned) __builtin_ctzll(lanes) / 4)
#else
typedef uint64_t yy_lanes;
#define YY_LANE_BITS 8
#define YY_HITS(answers) ((answers) >> 7 & YY_EACH(1))
#define YY_MISSES(answers) YY_HITS(~(answers))
/* The product sums a 1 for each byte below the first answer. */
#define YY_FIRST(lanes) ((unsigned) ((((lanes) - 1) & ~(lanes) & YY_EACH(1)) * YY_EACH(1) >> 56))
#endif
//@ end
//@ if yylineno

/* The first byte is read alone: it has just been stored, and a wide load would wait for that. */
static YY_INLINE int yy_count_lines(const char *from, const char *to, const char *limit)
{
    int count;

    if (to - from < 2)
        return from < to && *from == '\n';
    count = *from++ == '\n';
    if (YY_RARELY(to >= limit)) {
        while (from < to)
            count += *from++ == '\n';
        return count;
    }
    for (;; from += YY_LANES) {
        int is_last = to - from < YY_LANES;
        yy_vector v = YY_LOAD(from);
        yy_lanes ends = YY_HITS(YY_IS(v, '\n'));

        if (is_last)
            ends &= ((yy_lanes) 1 << (to - from) * YY_LANE_BITS) - 1;
        count += ends != 0;
        while ((ends &= ends - 1) != 0)
            count++;
        if (is_last)
            return count;
    }
}
//@ end
