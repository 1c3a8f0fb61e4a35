//@ A token with its value and location, as a scanner with token constructors returns it.
/* The kind of a symbol. */
struct by_kind {
    typedef token_kind_type kind_type;

    symbol_kind_type kind_;

    by_kind () noexcept : kind_ (symbol_kind::@{SYMBOL}YYEMPTY) {}
    by_kind (kind_type yytoken) noexcept : kind_ (yytranslate_ (yytoken)) {}

    symbol_kind_type kind () const noexcept { return kind_; }
    /* An older name for kind. */
    symbol_kind_type type_get () const noexcept { return kind_; }
};
typedef by_kind by_type;

//@ Being a template, it asks that the values be copyable only of a program that copies a symbol.
/* A kind with a value@{and_a_location}. */
template <typename YYBase> struct basic_symbol : YYBase {
    typedef YYBase super_type;

    value_type value;
//@ if locations
    location_type location;
//@ end

    basic_symbol () : YYBase (), value ()@{empty_location} {}
    basic_symbol (basic_symbol &&yyfrom) : basic_symbol () { move (yyfrom); }
    basic_symbol (const basic_symbol &yyfrom) : basic_symbol ()
    {
//@ if variant
        switch (static_cast<int> (yyfrom.kind_)) {
        @{token_copies}
        default:
            break;
        }
//@ else
        value = yyfrom.value;
//@ end
//@ if locations
        location = yyfrom.location;
//@ end
        this->kind_ = yyfrom.kind_;
    }

    ~basic_symbol () { clear (); }

    basic_symbol &operator= (basic_symbol &&yyfrom)
    {
        if (this != &yyfrom)
            move (yyfrom);
        return *this;
    }

    bool empty () const noexcept { return this->kind_ == symbol_kind::@{SYMBOL}YYEMPTY; }

    void clear () noexcept
    {
//@ if variant_destructors
//@ if locations
        yyp_destroy (this->kind_, &value, &location);
//@ else
        yyp_destroy (this->kind_, &value);
//@ end
//@ end
        this->kind_ = symbol_kind::@{SYMBOL}YYEMPTY;
//@ if variant
        value.yyp_clear ();
//@ end
    }

    /* Takes everything from another symbol, and leaves that one empty. */
    void move (basic_symbol &yyfrom)
    {
//@ if variant
        clear ();
        value.yyp_move_from (yyfrom.value);
//@ else
        value = std::move (yyfrom.value);
//@ end
//@ if locations
        location = std::move (yyfrom.location);
//@ end
        this->kind_ = yyfrom.kind_;
        yyfrom.kind_ = symbol_kind::@{SYMBOL}YYEMPTY;
        yyfrom.clear ();
    }

//@ unless always_names
#if @{YY}DEBUG
//@ end
    @{name_type}name () const { return symbol_name (this->kind_); }
//@ unless always_names
#endif
//@ end
//@ if variant

protected:
    explicit basic_symbol (symbol_kind_type yykind@{location_formal})
        : YYBase (), value ()@{moved_location}
    {
        this->kind_ = yykind;
    }
//@ end
};

//@ if variant
/* A whole token. Its number must be that of a token with the value's type. */
struct symbol_type : basic_symbol<by_kind> {
    typedef basic_symbol<by_kind> super_type;
    /* Keeps the constructors apart when two of the grammar's types turn out to be one. */
    template <int> struct yyp_overload {};
    struct yyp_known_kind {};

    symbol_type () {}
    @{symbol_constructors}

    symbol_type (yyp_known_kind, symbol_kind_type yykind@{location_formal})
        : super_type (yykind@{location_arg}) {}

    template <typename YYT>
    symbol_type (yyp_known_kind, symbol_kind_type yykind, YYT &&yyvalue@{location_formal})
        : super_type (yykind@{location_arg})
    {
        value.yyp_make<YYT> (std::forward<YYT> (yyvalue));
    }
};
//@ else
struct symbol_type : basic_symbol<by_kind> {};
//@ end
