//! Random programs, rich in the shapes that the optimiser looks for.

use proptest::collection::vec;
use proptest::prelude::{Just, Strategy, prop_oneof};
use proptest::sample::select;

const ARITHMETIC: &str = "+ + - - +2 -3 +7 +9223372036854775807 > > < < >2 <2 >9 <3";
const LOOPS: &str = "[-] [-] [>] [<] [>2] [<2] [>3] [->+<] [-<+>] [->+3>-<2] [>+<-3] [--] [-<] \
    [->[-]+2<] [->+>+<2]>2[-<2+>2]<2 [>[->+<]<-] [+>] [<2>3] (+>)5 (+>)70 (>+<)300 (-<)2";
const EVERYWHERE: &str = ".# .# . , ,# ,% .% \"ab\" rand add sub mul div a a b c";
const ONLY_STACK: &str = "push push pop peek less +$ >$ <$ { {2 } }3 (+)$";

fn words(words: &'static str) -> impl Strategy<Value = String> + Clone {
    select(words.split(' ').collect::<Vec<_>>()).prop_map(|word| format!("{word} "))
}

fn code(edition: &'static str, depth: u32, len: usize) -> impl Strategy<Value = String> {
    let rare = words(if edition == "stack" { ONLY_STACK } else { EVERYWHERE });
    let flat =
        prop_oneof![20 => words(ARITHMETIC), 6 => words(LOOPS), 3 => words(EVERYWHERE), 1 => rare];
    let item = flat.prop_recursive(depth, 48, 6, |item| {
        let brackets =
            [("[", "]"), ("[-", "]"), ("[", "-]"), ("[->", "<]"), ("(", ")3"), ("(", ")0")];
        (select(brackets.to_vec()), vec(item, 0..6))
            .prop_map(|((open, close), body)| format!("{open}{}{close} ", body.concat()))
    });
    vec(item, 0..len).prop_map(|items| items.concat())
}

/// An edition, and a program that is valid in it.
pub(crate) fn programs() -> impl Strategy<Value = (&'static str, String)> {
    select(vec!["stack", "stack", "tape", "literal"]).prop_flat_map(|edition| {
        let start = select(vec!["", "+5 ", ">8 +3 > +2 > +4 < ", ">40 (+>)40 <20 "]);
        let macros = [(); 4].map(|()| code(edition, 1, 4));
        let source = (start, macros, code(edition, 3, 12), code(edition, 3, 8)).prop_map(
            move |(start, [a, b, c, new_c], before, after)| {
                let source = format!("@a {a}; @c {c};\n{start}{before}\n@c {new_c};{after}@b {b};");
                if edition == "stack" { source } else { source.replace('[', "{").replace(']', "}") }
            },
        );
        (Just(edition), source)
    })
}
