//! Turns any bytes into a program that is rich in the shapes that the optimiser looks for. The
//! properties and the fuzz target `tapium_engines` share it.

const STARTS: [&str; 5] =
    [">60 +50 > +7 <", ">40 (+3>)40 <20", ">8 +3 > +2 > +4 <", ">9 (+>)900 <2 +9", "+5"];
const ARITHMETIC: &str = "+ + + - - +2 +7 +9 +40 -3 +99999990 +4294967296 +9223372036854775807";
const MOVES: [i64; 10] = [1, 1, 1, -1, -1, 2, -2, 3, -3, 9];
const LOOPS: &str = "[-] [-] [>] [<] [>2] [<2] [>3] [->+<] [-<+>] [->+3>-<2] [>+<-3] [--] [-<] \
    [->[-]+2<] [->+>+<2]>2[-<2+>2]<2 [>[->+<]<-] [+>] [<2>3] (+>)5 (+>)70 (>+<)300 (-<)2 \
    [>+<[-]] [>[-]+<[-]] [->[->+>+<2]>2[-<2+>2]<3] [->-[>+>2]>[+[-<+>]>+>2]<5] [>[-<]<[>]<-] \
    [->2[>2]<+<[<2]] [->2[>2]+[<2]] (>+<)2000 +[->+]- +[-<+]- [[->+<]<] [[-<2+>2]>2] \
    >+<[>-<[-]]>[-<+>]< [-[-[->+<]]] [-<[<]+>[>]<] [->2+<-[>3]>[[<+>-]>+>2]<5] \
    [->+<[->+<[->+<[->+<[-]]]]] [-[-[-[-[-]>+<]]]] [+>-2<[+>-2<[+>-2<[>]]]] [->[->+<]+>[<->[-]]<2] \
    >[-]+5>[-]>[-]>[-]>[-]<5[->-[>+>2]>[+[-<+>]>+>2]<5] >[-]+3>[-]<2[->-[>+>2]>[+[-<+>]>+>2]<5] \
    >[-]+4<[->2>+<[>-<[->2+<2]]>2[-<2+>2]<[-<2[->+>+<2]>2[-<2+>2]]<-<2] [-[->2+<2]>[->2+<2]>] [.>] [,.]";
const EVERYWHERE: &str =
    ".# .# . , ,# ,% .% \"ab\" \"ab\".% \"é語cd\".% rand add sub mul div a a b c d long";
const ONLY_STACK: &str = "push push push pop pop peek less eq ineq greater less_eq greater_eq \
    +$ -$ >$ <$ (+)$ { {2 } }3 {$ }$ {0}1 {1+}1 {2>+push<add}2 {0+65.}0";
const BRACKETS: [(&str, &str); 10] = [
    ("[->", "<]"),
    ("[>", "<-]"),
    ("[", "]"),
    ("[-", "]"),
    ("[", "-]"),
    ("[", "[-]]"),
    (">17 +9 [<17", ">17 -] <17"),
    ("(", ")3"),
    ("(", ")12"),
    ("(", ")0"),
];
const STACK_BRACKETS: [(&str, &str); 3] = [("{3 >", "< }2"), ("push", "pop"), ("(", ")$")];
const SHOW_CELLS: &str = "(.# >)24 <24 (< .#)8";

/// An edition, and a program that is valid in it.
pub(crate) fn program(choices: &[u8]) -> (&'static str, String) {
    let mut writer = Writer { choices, has_stack: false };
    let edition = writer.pick(&["stack", "stack", "stack", "tape", "literal"]);
    writer.has_stack = edition == "stack";
    let items = if writer.has_stack { "+3 (push)4 -3" } else { "" };
    // Code is optimised only once it has run several times.
    let (start, passes) = (writer.pick(&STARTS), writer.pick(&[30, 1, 8, 60]));
    let [repeated, once] = [3, 2].map(|depth| writer.code(depth, 24).0);
    let [a, b, c, new_c, d, long] = [(); 6].map(|()| writer.code(1, 3).0);
    // This makes a macro too long to inline, and a loop too long to translate with its surroundings.
    let padding = if repeated.contains("long") { "+-".repeat(520) } else { String::new() };
    let source = format!(
        "@a {a}; @c {c}; @d [- > {d} < d]; @long {long} ({padding})0;\n\
         {items} {start} {once}\n@c {new_c}; ({repeated}){passes} @b {b};\n{SHOW_CELLS}"
    );
    let source = if writer.has_stack { source } else { source.replace('[', "{").replace(']', "}") };
    (edition, source)
}

struct Writer<'a> {
    choices: &'a [u8],
    has_stack: bool,
}

impl Writer<'_> {
    /// A number below `count`, which is 0 once the choices have run out.
    fn choose(&mut self, count: usize) -> usize {
        self.choices.split_off_first().map_or(0, |&choice| usize::from(choice) % count)
    }

    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.choose(options.len())]
    }

    fn word(&mut self, words: &str) -> String {
        self.pick(&words.split(' ').collect::<Vec<_>>()).to_owned()
    }

    /// About `len` items, and how far their plain moves take the pointer.
    fn code(&mut self, depth: u32, len: usize) -> (String, i64) {
        let (mut code, mut shift) = (String::new(), 0);
        for _ in 0..self.choose(len + 1) {
            code += &match self.choose(32) {
                0..9 => self.word(ARITHMETIC),
                9..17 => {
                    let distance = self.pick(&MOVES);
                    shift += distance;
                    moving(distance)
                }
                17..21 => self.word(LOOPS),
                21..24 if self.has_stack => self.word(ONLY_STACK),
                27.. if depth > 0 => self.bracketed(depth - 1),
                _ => self.word(EVERYWHERE),
            };
            code.push(' ');
        }
        (code, shift)
    }

    /// Most bodies end where they began, as in real programs.
    fn bracketed(&mut self, depth: u32) -> String {
        let is_of_stack = self.has_stack && self.choose(5) == 4;
        let (open, close) = self.pick(if is_of_stack { &STACK_BRACKETS[..] } else { &BRACKETS });
        let (body, shift) = self.code(depth, 8);
        let back = if self.choose(4) == 3 { 0 } else { -shift };
        format!("{open} {body}{} {close}", moving(back))
    }
}

fn moving(distance: i64) -> String {
    format!("{}{}", if distance < 0 { '<' } else { '>' }, distance.abs())
}
