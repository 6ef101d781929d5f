//! Random programs, rich in the shapes that the optimiser looks for.

use proptest::collection::vec;
use proptest::prelude::{Just, Strategy, prop_oneof};
use proptest::sample::select;

const ARITHMETIC: &str = "+ + - - +2 -3 +7 +9223372036854775807 > > < < >2 <2 >9 <3";
const LOOPS: &str = "[-] [-] [>] [<] [>2] [<2] [>3] [->+<] [-<+>] [->+3>-<2] [>+<-3] [--] [-<] \
    [->[-]+2<] [->+>+<2]>2[-<2+>2]<2 [>[->+<]<-] [+>] [<2>3] (+>)5 (+>)70 (>+<)300 (-<)2 \
    [>+<[-]] [>[-]+<[-]] [->[->+>+<2]>2[-<2+>2]<3] [->-[>+>2]>[+[-<+>]>+>2]<5] [>[-<]<[>]<-] \
    [->2[>2]<+<[<2]] [->2[>2]+[<2]] (>+<)2000 +40 +9";
const EVERYWHERE: &str = ".# .# . , ,# ,% .% \"ab\" rand add sub mul div a a b c d";
const ONLY_STACK: &str = "push push pop peek less +$ >$ <$ { {2 } }3 (+)$ \
    push push eq ineq greater less_eq greater_eq -$ {0}1 {1+}1 {2>+push<add}2 {0+65.}0";

fn words(words: &'static str) -> impl Strategy<Value = String> + Clone {
    select(words.split(' ').collect::<Vec<_>>()).prop_map(|word| format!("{word} "))
}

fn code(edition: &'static str, depth: u32, len: usize) -> impl Strategy<Value = String> {
    let rare = words(if edition == "stack" { ONLY_STACK } else { EVERYWHERE });
    let flat =
        prop_oneof![20 => words(ARITHMETIC), 7 => words(LOOPS), 4 => words(EVERYWHERE), 3 => rare];
    let item = flat.prop_recursive(depth, 48, 6, |item| {
        let brackets = [
            ("[", "]"),
            ("[-", "]"),
            ("[", "-]"),
            ("[->", "<]"),
            ("[", "[-]]"),
            ("(", ")3"),
            ("(", ")12"),
            ("(", ")0"),
        ];
        (select(brackets.to_vec()), vec(item, 0..6))
            .prop_map(|((open, close), body)| format!("{open}{}{close} ", body.concat()))
    });
    vec(item, 0..len).prop_map(|items| items.concat())
}

/// An edition, and a program that is valid in it.
pub(crate) fn programs() -> impl Strategy<Value = (&'static str, String)> {
    select(vec!["stack", "stack", "tape", "literal"]).prop_flat_map(|edition| {
        let start = select(vec!["", "+5 ", ">8 +3 > +2 > +4 < ", ">40 (+>)40 <20 ", ">60 +50 > +7 < "]);
        // Code is optimised only once it has run several times.
        let passes = select(vec![1, 20, 50]);
        let items = if edition == "stack" { "+3 (push)4 -3 " } else { "" };
        let macros = [(); 4].map(|()| code(edition, 1, 4));
        let source = (start, passes, macros, code(edition, 3, 12), code(edition, 3, 8)).prop_map(
            move |(start, passes, [a, b, c, new_c], before, after)| {
                let source = format!(
                    "@a {a}; @c {c}; @d [- > + < d];\n{items}{start}{before}\n@c {new_c};({after}){passes} @b {b};"
                );
                if edition == "stack" { source } else { source.replace('[', "{").replace(']', "}") }
            },
        );
        (Just(edition), source)
    })
}
