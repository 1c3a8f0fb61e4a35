//@ The value type under `api.value.type variant`.
/* Room for a value of any of the grammar's types. It destroys what it holds.

   The parser knows each symbol's type, and uses the members that start with `yyp_`. They leave
   out every test, so that a number costs what it would in a union. */
class value_type {
    /* Moves the object at yyfrom to yyto, or destroys it if yyto is null. */
    typedef void (*yyp_manager) (void *yyto, void *yyfrom);

    /* A value is plain, and has no manager, if copying this many bytes moves it. */
    enum { yyp_plain_size = 16 };
    template <typename YYT>
    using yyp_is_plain = std::integral_constant<bool, std::is_trivially_copyable<YYT>::value
                                                      && sizeof (YYT) <= yyp_plain_size>;

    union yyp_room {
        char yyplain[yyp_plain_size];
        long long yyinteger;
        double yyreal;
        void *yypointer;
        @{variant_room}
    };

public:
    typedef value_type self_type;

    value_type () noexcept { std::char_traits<char>::assign (yyp_room_.yyplain, yyp_plain_size, '\0'); }

    template <typename YYT, typename YYHeld = typename std::decay<YYT>::type,
              typename = typename std::enable_if<!std::is_same<YYHeld, value_type>::value>::type>
    value_type (YYT &&yyvalue) : value_type () { yyp_make<YYHeld> (std::forward<YYT> (yyvalue)); }

    value_type (const value_type &) = delete;
    value_type &operator= (const value_type &) = delete;
    ~value_type () { yyp_clear (); }

    /* Makes a YYT here from the arguments. */
    template <typename YYT, typename... YYArguments> YYT &emplace (YYArguments &&...yyarguments)
    {
//@ if asserts
        @{YY}_ASSERT (!yyp_type_);
//@ end
        yyp_clear ();
        return yyp_make<YYT> (std::forward<YYArguments> (yyarguments)...);
    }

    /* The same with the argument's own type. The unnamed parameters keep `emplace<T>` from it. */
    template <int &..., typename YYT> typename std::decay<YYT>::type &emplace (YYT &&yyvalue)
    {
        return emplace<typename std::decay<YYT>::type> (std::forward<YYT> (yyvalue));
    }

    /* An older name for emplace. */
    template <typename YYT> YYT &build () { return emplace<YYT> (); }
    template <typename YYT> YYT &build (const YYT &yyvalue) { return emplace<YYT> (yyvalue); }

    /* The YYT that is here. */
    template <typename YYT> YYT &as () noexcept
    {
//@ if asserts
        @{YY}_ASSERT (yyp_type_ && *yyp_type_ == typeid (YYT));
//@ end
        return *static_cast<YYT *> (yyp_address ());
    }

    template <typename YYT> const YYT &as () const noexcept
    {
        return const_cast<value_type *> (this)->as<YYT> ();
    }

    /* Both must hold a YYT. */
    template <typename YYT> void swap (value_type &yyother) { std::swap (as<YYT> (), yyother.as<YYT> ()); }

    /* These fill an empty value from one that holds a YYT. Moving leaves that one empty. */
    template <typename YYT> void copy (const value_type &yyfrom) { emplace<YYT> (yyfrom.as<YYT> ()); }
    template <typename YYT> void move (value_type &&yyfrom) { move<YYT> (yyfrom); }
    template <typename YYT> void move (value_type &yyfrom)
    {
        emplace<YYT> (std::move (yyfrom.as<YYT> ()));
        yyfrom.destroy<YYT> ();
    }

    /* Destroys the YYT that is here. */
    template <typename YYT> void destroy () noexcept
    {
        as<YYT> ().~YYT ();
        if (!yyp_is_plain<YYT>::value)
            yyp_manager_ = nullptr;
//@ if asserts
        yyp_type_ = nullptr;
//@ end
    }

    template <typename YYT, typename... YYArguments> YYT &yyp_make (YYArguments &&...yyarguments)
    {
        static_assert (sizeof (YYT) <= sizeof (yyp_room) && alignof (YYT) <= alignof (yyp_room),
                       "no symbol of the grammar has this type, and there is no room for it");
        YYT *yymade = ::new (yyp_address ()) YYT (std::forward<YYArguments> (yyarguments)...);
        if (!yyp_is_plain<YYT>::value)
            yyp_manager_ = &yyp_manage<YYT>;
//@ if asserts
        yyp_type_ = &typeid (YYT);
//@ end
        return *yymade;
    }

    template <typename YYT> void yyp_take (value_type &yyfrom)
    {
        yyp_make<YYT> (std::move (yyfrom.as<YYT> ()));
        yyfrom.destroy<YYT> ();
    }

    /* Fills an empty value from any other, which keeps what a move leaves behind. */
    void yyp_move_from (value_type &yyfrom)
    {
        if (yyfrom.yyp_manager_)
            yyfrom.yyp_manager_ (yyp_address (), yyfrom.yyp_address ());
        else
            std::char_traits<char>::copy (yyp_room_.yyplain, yyfrom.yyp_room_.yyplain, yyp_plain_size);
        yyp_manager_ = yyfrom.yyp_manager_;
//@ if asserts
        yyp_type_ = yyfrom.yyp_type_;
//@ end
    }

    /* Destroys whatever is here. */
    void yyp_clear () noexcept
    {
        if (yyp_manager_) {
            yyp_manager_ (nullptr, yyp_address ());
            yyp_manager_ = nullptr;
        }
//@ if asserts
        yyp_type_ = nullptr;
//@ end
    }

private:
    template <typename YYT> static void yyp_manage (void *yyto, void *yyfrom)
    {
        YYT &yyvalue = *static_cast<YYT *> (yyfrom);
        if (yyto)
            ::new (yyto) YYT (std::move (yyvalue));
        else
            yyvalue.~YYT ();
    }

    void *yyp_address () noexcept { return &yyp_room_; }

    yyp_room yyp_room_;
    yyp_manager yyp_manager_ = nullptr;
//@ if asserts
    const std::type_info *yyp_type_ = nullptr;
//@ end
};
