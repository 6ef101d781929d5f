use std::convert::Infallible;
use std::mem;

use esorun_core::machine::Field;
use esorun_core::{FailureKind, Status};
use esorun_testkit::properties::{check, config, trials};
use proptest::collection::vec;
use proptest::prelude::{Strategy, any, prop_oneof, proptest};
use proptest::sample::select;
use supertape::{Language, Supertape};

use crate::model::{Item, LINE, Model};
use crate::split;

const STEPS: usize = 300;

/// Programs that begin with a tape and soon run something, since most others do little.
fn programs() -> impl Strategy<Value = Vec<Item>> {
    let values: Vec<char> = "<<>>>vvv^^^:::;@@$&%%+--!!?a9".chars().collect();
    let tape = |item| {
        (proptest::bool::weighted(0.3), vec(item, 0..10))
            .prop_map(|(is_cyclic, items)| Item::Tape { is_cyclic, items })
    };
    let values = select(values);
    let negative = values.clone().prop_map(Item::Negative);
    let value = prop_oneof![5 => values.prop_map(Item::Value), 1 => negative].boxed();
    let item = (0..3)
        .fold(value.clone(), |item, _| prop_oneof![3 => value.clone(), 1 => tape(item)].boxed());
    let start = select(vec![":", "v:", "vv:", "@:", "$v:", "v^-:", "v-^-v:", ""]);
    (tape(item.clone()), start, vec(item, 0..30)).prop_map(|(first, start, rest)| {
        [first].into_iter().chain(start.chars().map(Item::Value)).chain(rest).collect()
    })
}

fn source(items: &[Item]) -> String {
    let text = |item: &Item| match item {
        Item::Value(c) => c.to_string(),
        Item::Negative(c) => format!(r"\{{-{}}}", u32::from(*c)),
        Item::Tape { is_cyclic: true, items } => format!("({})", source(items)),
        Item::Tape { is_cyclic: false, items } => format!("[{}]", source(items)),
    };
    items.iter().map(text).collect()
}

fn editions() -> impl Strategy<Value = &'static str> {
    select(Supertape.editions())
}

fn follow_the_model(items: &[Item], edition: &str) {
    let mut model = Model::new(items, edition);
    let input = format!("{LINE}\n").repeat(STEPS);
    let mut run = split(&source(items)).edition(edition).input(input).after(0);
    let mut output = Vec::new();
    for _ in 0..STEPS {
        let Some([ip, mp]) = model.pointers().filter(|_| !model.is_large()) else { break };
        let state = run.machine().state();
        assert_eq!([&state[0], &state[2]], [&Field::number("ip", ip), &Field::number("mp", mp)]);
        let [running, memory] = model.depths();
        assert_eq!((run.machine().depth(), &state[1]), (running, &Field::number("depth", memory)));
        let (faults, status) = (model.step().is_none(), run.advance(1));
        let Ok(()) = run.drain_output(|bytes| {
            output.extend_from_slice(bytes);
            Ok::<(), Infallible>(())
        });
        // The model knows nothing of the code points that stand for bytes.
        let Ok(written) = str::from_utf8(&output) else { return };
        assert_eq!(written, mem::take(&mut model.output));
        assert_eq!(run.failure().map(|failure| failure.kind), faults.then_some(FailureKind::Fault));
        assert_eq!(status == Status::Ended, faults || model.is_over());
        if faults {
            break;
        }
        output.clear();
    }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn the_machine_follows_the_model(items in programs(), edition in editions()) {
        follow_the_model(&items, edition);
    }

    #[test]
    fn programs_hold(items in programs(), edition in editions(), trial in trials()) {
        check(&Supertape, Some(edition), &source(&items), &trial);
    }

    #[test]
    fn any_text_holds(
        text in prop_oneof![any::<String>(), r"([-+<>v^:;@$&%!?# \n語]|\\[n{\[é]|\\\{-?[0-9]{0,22}\}|\[\]?|\))*"],
        edition in editions(),
        trial in trials(),
    ) {
        check(&Supertape, Some(edition), &text, &trial);
    }
}
