//! Seeded random programs must print the same on the machine, with and without `-O0`, as a native
//! program, and as plain C. They always end, and do nothing that C leaves open.

use fastrand::Rng;

use crate::Folder;

const PROGRAMS: u64 = 12;
const FUNCTIONS: usize = 3;
const AS_C: &str = "#include <stdio.h>\n#define main program\n#define write(e) printf(\" %d\", e)\n\
    #define lf() puts(\"\")\n#include \"p.mc\"\n#undef main\nint main(void) { program(); }\n";

struct Generator {
    rng: Rng,
    /// How many functions can be called here. They change only their own variables.
    callable: usize,
}

impl Generator {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.usize(..choices.len())]
    }

    fn element(&mut self, array: &str, depth: usize) -> String {
        format!("{array}[(({}) % 5 + 5) % 5]", self.expr(depth))
    }

    fn expr(&mut self, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            let leaves = ["x", "y", "z", "g", "k", "0", "1", "2", "017", "0x1F", "2147483647"];
            return self.pick(&leaves).to_owned();
        };
        match self.rng.u8(..10) {
            0 => self.expr(0),
            1 => format!("{} {}", self.pick(&["-", "!"]), self.expr(depth)),
            2 => format!("({})", self.expr(depth)),
            3 => self.element("a", depth),
            4 => format!("{} {} {}", self.expr(depth), self.pick(&["/", "%"]), self.divisor(depth)),
            5 if self.callable > 0 => {
                let function = self.rng.usize(..self.callable);
                format!("f{function}({}, {}, a)", self.expr(depth), self.expr(0))
            }
            _ => {
                let all =
                    ["+", "-", "*", "+", "-", "*", "<", ">", "<=", ">=", "==", "!=", "&&", "||"];
                format!("{} {} {}", self.expr(depth), self.pick(&all), self.expr(depth))
            }
        }
    }

    fn divisor(&mut self, depth: usize) -> String {
        format!("(({}) % 7 {})", self.expr(depth), self.pick(&["+ 8", "- 9"]))
    }

    fn statement(&mut self, depth: usize) -> String {
        let is_main = self.callable == FUNCTIONS;
        let target = match self.rng.u8(..5) {
            0 if is_main => "g".to_owned(),
            1 if is_main => self.element("a", 1),
            _ => self.pick(&["x", "y", "z"]).to_owned(),
        };
        let step = self.pick(&["++", "--"]);
        match self.rng.u8(..if depth == 0 { 6 } else { 11 }) {
            0 | 1 => format!("{target} {} {};", self.pick(&["=", "+=", "-=", "*="]), self.expr(3)),
            2 => format!("{target} {} {};", self.pick(&["/=", "%="]), self.divisor(2)),
            3 if is_main => format!("write(({}) && {target}{step} || {step}z);", self.expr(1)),
            4 | 5 if is_main => format!("write({});", self.expr(3)),
            3 => format!("if ({}) return {};", self.expr(1), self.expr(2)),
            4 | 5 => format!("{target}{step};"),
            6 => format!("if ({}) {}", self.expr(2), self.statement(depth - 1)),
            7 | 8 => {
                let (test, then) = (self.expr(2), self.statement(depth - 1));
                format!("if ({test}) {then}\nelse {}", self.statement(depth - 1))
            }
            9 => {
                let (count, body) = (self.rng.u8(..4), self.statements(3, depth - 1));
                format!("{{ int i = {count}; while (i--) {{\n{body}}} }}")
            }
            _ => format!("{{ int y = {};\n{}}}", self.rng.u8(..), self.statements(3, depth - 1)),
        }
    }

    fn statements(&mut self, count: usize, depth: usize) -> String {
        (0..count).map(|_| self.statement(depth) + "\n").collect()
    }

    fn program(&mut self) -> String {
        let mut text = format!("const int k = {};\nint g = 5, a[5];\n", self.rng.u8(..3));
        while self.callable < FUNCTIONS {
            let (number, body, result) = (self.callable, self.statements(3, 1), self.expr(2));
            text += &format!(
                "int f{number}(int x, int y, int a[]) {{ int z = 3;\n{body}return {result}; }}\n"
            );
            self.callable += 1;
        }
        let body = self.statements(40, 3);
        text + &format!("void main() {{ int x = 1, y = 2, z = 3;\n{body}write(x); lf(); }}\n")
    }
}

#[test]
fn every_way_to_run_agrees() {
    for seed in 0..PROGRAMS {
        let program = Generator { rng: Rng::with_seed(seed), callable: 0 }.program();
        let folder = Folder::with(&program);
        folder.write("as.c", AS_C);
        let expected = folder.run("cc -w -fwrapv as.c -o c && ./c");
        assert!(expected.starts_with(' '), "{expected}");
        let native = format!("minic build -O{} p.mc -o p && ./p", seed % 2);
        for way in ["minic run p.mc", "minic run -O0 p.mc", &native] {
            assert_eq!(folder.run(way), expected, "{way}, with\n{program}");
        }
    }
}
