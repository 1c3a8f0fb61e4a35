//! Programs that are refused.

use crate::Folder;

/// Each error as `line:column message`.
#[track_caller]
fn check(program: impl AsRef<[u8]>, expected: &[&str]) {
    let printed = Folder::with(program).run("minic run p.mc; echo $?");
    let after =
        |start: &'static str| printed.lines().filter_map(move |l| l.trim().strip_prefix(start));
    let places = after("--> p.mc:").zip(after("error: "));
    assert_eq!(Vec::from_iter(places.map(|(place, text)| format!("{place} {text}"))), expected);
    assert_eq!(printed.lines().last(), Some("1"));
}

#[test]
fn every_way_of_saving_reads_the_same() {
    let plain = "// é\nvoid main() {\n  x = 1;\n}\n";
    let marked = format!("\u{FEFF}{}", plain.replace('\n', "\r\n"));
    for saved in [
        plain.replace('\n', "\r").into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        plain.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into_bytes(),
    ] {
        check(saved, &["3:3 `x` is not declared"]);
    }
}

#[test]
fn lexical_errors_have_no_echo() {
    check(
        b"void main() { /* \xFF */ int twelveletter;\ntwelveletter = 1 & 2147483648; $ }\n/* end",
        &[
            "1:27 a name has at most 11 characters",
            "2:1 a name has at most 11 characters",
            "2:18 a lone `&`; did you mean `&&`?",
            "2:20 this number is too large",
            "2:32 this character is not part of Mini C",
            "3:1 this comment is never closed",
        ],
    );
}

#[test]
fn the_dump_goes_on_after_an_error() {
    let printed = Folder::with("017 | 0x1F").run("minic tokens p.mc; echo $?");
    assert!(printed.starts_with("Token: 017 : (5, 15)\nToken: 0x1F : (5, 31)\nerror: a lone `|`"));
    assert!(printed.ends_with("\n1\n"));
}

#[test]
fn one_run_reports_every_syntax_error() {
    check(
        "void main() {\nint a, ;\nif (a) a = 1\nwhile (a)) lf();\nb = 1;",
        &[
            "2:8 unexpected `;`; missing name",
            "4:1 unexpected `while`; missing `;`",
            "4:10 unexpected `)`; extra `)`",
            "5:1 `b` is not declared",
            "5:7 unexpected end of input; missing `}`",
        ],
    );
}

#[test]
fn names_have_scopes() {
    check(
        "int f;\nint f(int a) { int a; { int a, b; } return b + late; }\nint late, late;",
        &[
            "2:5 `f` is declared twice",
            "2:20 `a` is declared twice",
            "2:44 `b` is not declared",
            "2:48 `late` is not declared",
            "3:11 `late` is declared twice",
            "3:16 the program has no function `main`",
        ],
    );
}

#[test]
fn declarations_must_make_sense() {
    check(
        "void a;\nint void b;\nint c[], d[0], e[2] = 1;\nvoid main(int f) {}",
        &[
            "1:6 only a function can be `void`",
            "2:10 `b` is given two types",
            "2:10 only a function can be `void`",
            "3:5 an array needs a length from 1 to 67108863",
            "3:10 an array needs a length from 1 to 67108863",
            "3:16 an array cannot have an initial value",
            "4:15 `main` takes no parameters",
        ],
    );
}

#[test]
fn values_have_kinds() {
    let statements = [
        ("k++;", "1 `k` is `const`, and cannot change"),
        ("read(t[0]);", "6 `t` is `const`, and cannot change"),
        ("f(t, 1);", "3 `t` is `const`, and cannot change"),
        ("read(1);", "6 only a variable or an element can be assigned to"),
        ("f(a);", "1 `f` takes 2 arguments, not 1"),
        ("write();", "1 `write` takes 1 argument, not 0"),
        ("f(n, 1);", "3 `n` is an integer, not an array"),
        ("f(a, a);", "6 `a` is an array, not an integer"),
        ("a = 1;", "1 `a` is an array, not an integer"),
        ("n[0];", "1 `n` is an integer, not an array"),
        ("a[0][0];", "1 this is not the name of an array"),
        ("n();", "1 `n` is a variable, not a function"),
        ("n = f;", "5 `f` is a function, not a variable"),
        ("n = f(a, 1);", "5 this function is `void`, so it gives no value"),
        ("if (lf());", "5 this function is `void`, so it gives no value"),
        ("return;", "1 this function must return a value"),
    ];
    let head =
        "void f(int v[], int w) { return 1; } const int k = 1, t[1]; int main() { int n, a[2];";
    let (mut program, mut expected) =
        (head.to_owned(), vec!["1:26 a `void` function cannot return a value".to_owned()]);
    for (line, (statement, error)) in (2..).zip(statements) {
        program += &format!("\n{statement}");
        expected.push(format!("{line}:{error}"));
    }
    check(program + "}", &Vec::from_iter(expected.iter().map(String::as_str)));
}

#[test]
fn deep_nesting_runs_or_is_refused() {
    let nested = |depth| {
        let (open, close) = ("{".repeat(depth), "}".repeat(depth));
        format!("void main() {open} write({}7); {close}", "- ".repeat(depth))
    };
    assert_eq!(Folder::with(nested(9_990)).run("minic run p.mc"), " 7");
    let printed = Folder::with(nested(10_002)).run("minic run p.mc | head -1");
    assert!(printed.contains(": error: this is nested too deeply"));
}

#[test]
fn the_source_is_never_overwritten() {
    let printed = Folder::with("void main() {}").run("minic build p.mc -o ./p.mc; cat p.mc");
    assert_eq!(printed, "error: the program would replace its own source\nvoid main() {}");
}

#[test]
fn pasted_text_is_named() {
    let printed = Folder::with("void main() {\u{A0}lf()； }").run("minic run p.mc");
    assert!(printed.contains("this is a no-break space (U+00A0); type a plain space"), "{printed}");
    assert!(printed.contains("(U+FF1B); type a plain `;`"), "{printed}");
}

#[test]
fn a_file_of_errors_is_given_up() {
    let folder = Folder::with("int a b;\n".repeat(1_000_000));
    assert_eq!(folder.run("minic run p.mc 2>&1 | grep -c ^error"), "200\n");
    assert_eq!(
        folder.run("minic run /dev/zero"),
        "error: `/dev/zero` is over 67108864 bytes long\n"
    );
}

#[test]
fn links_and_pipes_are_written_through() {
    let folder = Folder::with("void main() { write(7); }");
    let through_link = "ln -s real link; minic build p.mc -o link; test -L link && ./real";
    assert_eq!(folder.run(through_link), " 7");
    let through_pipe = "mkfifo pipe; ln -s pipe way; cat pipe > copy & minic build p.mc -o way; \
                        wait; test -L way -a -p pipe && chmod +x copy && ./copy";
    assert_eq!(folder.run(through_pipe), " 7");
}

#[test]
fn a_failed_or_interrupted_build_leaves_nothing() {
    let folder = Folder::with("void main() {}");
    folder.write("interrupt", "kill -INT $PPID");
    for (compiler, message) in
        [("false", "`false` could not build the program"), ("sh interrupt", "interrupted")]
    {
        let printed = folder.run(&format!("CC='{compiler}' minic build p.mc -o p; echo $?; ls -A"));
        assert_eq!(printed, format!("error: {message}\n1\ninterrupt\np.mc\n"));
    }
    assert_eq!(folder.run("minic run missing.mc 2> /dev/full; echo $?"), "1\n");
}
