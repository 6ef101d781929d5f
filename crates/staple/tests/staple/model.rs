//! A plain model of the language, which shares no code with the interpreter. It copies every value
//! and recurses where that is simplest.

use std::cmp::Ordering;
use std::fmt;

use esorun_core::machine::Field;
use esorun_testkit::properties::config;
use proptest::collection::vec;
use proptest::prelude::{Just, Strategy, prop_oneof, proptest};
use proptest::sample::select;
use staple::{FailureKind, Limit};

use crate::program;

const MAX_STEPS: u64 = 300;
const INPUT: [&str; 3] = ["7", "", "-2"];

#[derive(Clone, Debug)]
enum Item {
    Int(i128),
    Bool(bool),
    Str(String),
    Stack(Vec<Item>),
    /// A command's name, with its tag.
    Command(&'static str),
    Load(Box<Item>),
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(int) => write!(f, "{int}"),
            Self::Bool(truth) => f.write_str(if *truth { "True" } else { "False" }),
            Self::Str(text) => write!(f, "\"{text}"),
            Self::Stack(items) => write!(f, "[{}]", source(items)),
            Self::Command(name) => f.write_str(name),
            Self::Load(literal) => write!(f, "R{literal}"),
        }
    }
}

fn source(items: &[Item]) -> String {
    items.iter().map(|item| format!("{item};")).collect()
}

impl Item {
    fn number(&self) -> Result<i128, End> {
        match *self {
            Self::Int(int) => Ok(int),
            Self::Bool(truth) => Ok(truth.into()),
            _ => Err(End::Fault),
        }
    }

    fn is_true(&self) -> bool {
        match self {
            Self::Str(text) => !text.is_empty(),
            Self::Stack(items) => !items.is_empty(),
            _ => self.number() != Ok(0),
        }
    }

    fn equals(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Str(a), Self::Str(b)) => a == b,
            (Self::Command(a), Self::Command(b)) => a == b,
            (Self::Load(a), Self::Load(b)) => a.equals(b),
            (Self::Stack(a), Self::Stack(b)) => {
                a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.equals(b))
            }
            _ => self.number().is_ok() && self.number() == other.number(),
        }
    }

    fn order(&self, other: &Self) -> Result<Ordering, End> {
        match (self, other) {
            (Self::Str(a), Self::Str(b)) => Ok(a.cmp(b)),
            _ => Ok(self.number()?.cmp(&other.number()?)),
        }
    }
}

#[derive(Debug, PartialEq)]
enum End {
    Finished,
    NoInput,
    Fault,
    OutOfSteps,
    /// A value has outgrown the model.
    TooLarge,
}

#[derive(Default)]
struct Model {
    stacks: [Vec<Item>; 2],
    code: usize,
    current: usize,
    register: Option<Item>,
    lines_read: usize,
    output: String,
    steps: u64,
}

impl Model {
    fn step(&mut self) -> Result<(), End> {
        if self.steps == MAX_STEPS && !self.stacks[self.code].is_empty() {
            return Err(End::OutOfSteps);
        }
        let item = self.stacks[self.code].pop().ok_or(End::Finished)?;
        self.steps += 1;
        match item {
            Item::Command(name) => {
                self.command(name.trim_start_matches('R'), name.starts_with('R'))
            }
            Item::Load(literal) => self.give(*literal, true),
            literal => self.give(literal, false),
        }
    }

    fn take(&mut self, tagged: bool) -> Result<Item, End> {
        if tagged { self.register.clone() } else { self.stacks[self.current].pop() }
            .ok_or(End::Fault)
    }

    fn give(&mut self, item: Item, tagged: bool) -> Result<(), End> {
        if item.to_string().len() > 5_000 {
            return Err(End::TooLarge);
        } else if tagged {
            self.register = Some(item);
        } else {
            self.stacks[self.current].push(item);
        }
        Ok(())
    }

    fn stack_on_top(&mut self) -> Result<&mut Vec<Item>, End> {
        match self.stacks[self.current].last_mut() {
            Some(Item::Stack(items)) => Ok(items),
            _ => Err(End::Fault),
        }
    }

    fn eval(&mut self, item: Item) {
        match item {
            Item::Stack(items) => self.stacks[self.code].extend(items),
            _ => self.stacks[self.code].push(item),
        }
    }

    /// What `item` comes to as the operand of a boolean command.
    fn operand(&mut self, item: Item) -> Result<Item, End> {
        if !matches!(&item, Item::Stack(items) if !items.is_empty()) {
            return Ok(item);
        }
        let (stack, depth) = (self.code, self.stacks[self.code].len());
        self.eval(item);
        while self.stacks[stack].len() > depth {
            self.step()?;
        }
        self.take(false)
    }

    fn line(&mut self) -> Result<&'static str, End> {
        self.lines_read += 1;
        INPUT.get(self.lines_read - 1).copied().ok_or(End::NoInput)
    }

    fn command(&mut self, name: &str, tagged: bool) -> Result<(), End> {
        match name {
            "+" | "-" | "*" | "/" | "%" | "^" => {
                let result = arithmetic(name, &self.take(tagged)?, &self.take(false)?)?;
                self.give(result, tagged)?;
            }
            ">" | "<" | ">=" | "<=" | "==" | "&&" | "||" => {
                let (a, b) = (self.take(tagged)?, self.take(false)?);
                let truth = relation(name, &self.operand(a)?, &self.operand(b)?)?;
                self.give(Item::Bool(truth), tagged)?;
            }
            "!" => {
                let a = self.take(tagged)?;
                let is_false = !self.operand(a)?.is_true();
                self.give(Item::Bool(is_false), tagged)?;
            }
            "push" | "pop" => {
                let a = self.take(name == "push")?;
                self.give(a, name == "pop")?;
            }
            "swap" => {
                let (a, b) = (self.take(tagged)?, self.take(false)?);
                self.give(a, false)?;
                self.give(b, tagged)?;
            }
            "dup" => {
                let a = self.take(false)?;
                self.stacks[self.current].extend([a.clone(), a]);
            }
            "drop" | "drain" if tagged => self.register = None,
            "drop" => drop(self.take(false)?),
            "drain" => self.stacks[self.current].clear(),
            "rot" => {
                let a = self.take(tagged)?;
                let b = self.stacks[1 - self.current].pop().ok_or(End::Fault)?;
                self.stacks[1 - self.current].push(a);
                self.give(b, tagged)?;
            }
            "flip" => self.current = 1 - self.current,
            "warp" => self.code = 1 - self.code,
            "<-" => {
                let a = self.take(tagged)?;
                self.stack_on_top()?.push(a);
            }
            "->" => {
                let item = self.stack_on_top()?.pop().ok_or(End::Fault)?;
                self.give(item, tagged)?;
            }
            "eval" => {
                let a = self.take(tagged)?;
                self.eval(a);
            }
            "unwrap" => {
                let Item::Stack(items) = self.take(tagged)? else { return Err(End::Fault) };
                self.stacks[self.current].extend(items);
            }
            "if" | "ife" => {
                let (a, b) = (self.take(tagged)?, self.take(false)?);
                let c = if name == "ife" { self.take(false)? } else { Item::Stack(Vec::new()) };
                self.eval(if a.is_true() { b } else { c });
            }
            "get" => {
                let number = self.line()?.parse().ok();
                self.stacks[self.current].extend(number.map(Item::Int));
            }
            "getc" => {
                let line = self.line()?;
                self.give(Item::Str(line.to_owned()), tagged)?;
            }
            "put" | "putc" => match self.take(tagged)? {
                Item::Int(code) if name == "putc" => {
                    let character = u32::try_from(code).ok().and_then(char::from_u32);
                    self.output.push(character.ok_or(End::Fault)?);
                }
                Item::Str(text) => self.output += &text,
                other => self.output += &other.to_string(),
            },
            _ => unreachable!("`{name}` is no command"),
        }
        Ok(())
    }
}

fn arithmetic(name: &str, a: &Item, b: &Item) -> Result<Item, End> {
    if let ("+", Item::Str(a), Item::Str(b)) = (name, a, b) {
        return Ok(Item::Str(format!("{a}{b}")));
    }
    let (a, b) = (a.number()?, b.number()?);
    let quotient = || if a > 0 { b.div_euclid(a) } else { (-b).div_euclid(-a) };
    let result = match name {
        "+" => b.checked_add(a),
        "-" => b.checked_sub(a),
        "*" => b.checked_mul(a),
        "/" | "%" if a == 0 => return Err(End::Fault),
        "/" => Some(quotient()),
        "%" => Some(b - a * quotient()),
        _ if a < 0 => return Err(End::Fault),
        _ => u32::try_from(a).ok().and_then(|a| b.checked_pow(a)),
    };
    result.filter(|int| int.unsigned_abs() < 1 << 125).map(Item::Int).ok_or(End::TooLarge)
}

fn relation(name: &str, a: &Item, b: &Item) -> Result<bool, End> {
    Ok(match name {
        ">" => b.order(a)?.is_gt(),
        "<" => b.order(a)?.is_lt(),
        ">=" => b.order(a)?.is_ge(),
        "<=" => b.order(a)?.is_le(),
        "==" => a.equals(b),
        "&&" => a.is_true() && b.is_true(),
        _ => a.is_true() || b.is_true(),
    })
}

/// Every command. Those that seldom fault stand here several times.
const COMMANDS: &str = "+ - * / % ^ push pop swap dup drop rot flip warp drain <- -> \
    > < >= <= ! == && || eval unwrap if ife get getc put putc \
    R+ R- R* R/ R% R^ Rswap Rdrop Rrot Rdrain R<- R-> R> R< R>= R<= R! R== R&& R|| \
    Reval Runwrap Rif Rife Rgetc Rput Rputc \
    dup dup swap push pop rot put put put eval eval eval Reval if if ife ! == == && ||";
/// Runs of commands that change the roles of the stacks, and that a program often survives.
const PHRASES: [&str; 5] =
    ["flip drop flip", "flip dup flip", "flip swap flip", "flip warp", "flip eval push flip"];

fn items() -> impl Strategy<Value = Vec<Item>> {
    let commands = |names: &'static str| names.split(' ').map(Item::Command).collect::<Vec<_>>();
    let long = "a string that is long enough to share its buffer with those that are made from it";
    let literal = prop_oneof![
        5 => select(vec![0, 1, 2, 3, -5, 65, i64::MAX.into(), i64::MIN.into()]).prop_map(Item::Int),
        1 => select(vec![false, true]).prop_map(Item::Bool),
        1 => select(vec!["", "a", "é", long]).prop_map(|text| Item::Str(text.to_owned())),
    ];
    let flat = prop_oneof![
        6 => literal.clone().prop_map(|literal| vec![literal]),
        1 => literal.prop_map(|literal| vec![Item::Load(literal.into())]),
        9 => select(commands(COMMANDS)).prop_map(|command| vec![command]),
        1 => select(&PHRASES[..]).prop_map(commands),
    ];
    let phrase = flat.prop_recursive(3, 40, 5, move |phrase| {
        let user = select(vec!["eval", "eval", "!", "==", "<-", "->", "unwrap", "pop", "rot"]);
        let users = prop_oneof![3 => user.prop_map(commands), 1 => Just(Vec::new())];
        (users, vec(phrase, 0..6)).prop_map(|(mut items, inner)| {
            items.push(Item::Stack(inner.concat()));
            items
        })
    });
    // Most programs would fault at once without items and a full register.
    let start = [1, 2, 3, 4].repeat(6).into_iter().map(Item::Int);
    let start: Vec<Item> = start.chain([Item::Load(Item::Int(1).into())]).collect();
    vec(phrase, 0..10).prop_map(move |phrases| [phrases.concat(), start.clone()].concat())
}

fn compare(items: Vec<Item>) {
    let source = source(&items);
    let mut model = Model { stacks: [items, Vec::new()], current: 1, ..Model::default() };
    let end = loop {
        if let Err(end) = model.step() {
            break end;
        }
    };
    let expected = match end {
        End::Finished | End::NoInput => Ok(()),
        End::Fault => Err(FailureKind::Fault),
        End::OutOfSteps => Err(FailureKind::Limit(Limit::Steps)),
        End::TooLarge => return,
    };
    let case = program(&source).input(INPUT.join("\n")).max_steps(MAX_STEPS);
    let outcome = case.outcome();
    let result = outcome.result.map_err(|failure| failure.kind);
    assert_eq!(
        (String::from_utf8_lossy(&outcome.output), outcome.steps, result),
        (model.output.into(), model.steps, expected),
        "{source}"
    );
    // The model takes the operands of a command that then faults, and the interpreter leaves them.
    if end != End::Fault {
        let fields = [
            Field::number("code", model.code + 1),
            Field::number("current", model.current + 1),
            Field::number("depth1", model.stacks[0].len()),
            Field::number("depth2", model.stacks[1].len()),
        ];
        assert_eq!(case.after(MAX_STEPS).machine().state()[..4], fields, "{source}");
    }
}

proptest! {
    #![proptest_config(config(2_000))]

    #[test]
    fn the_interpreter_agrees_with_the_model(items in items()) {
        compare(items);
    }
}
