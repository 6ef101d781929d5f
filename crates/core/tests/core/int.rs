use esorun_core::int::Int;

const EDGES: [i128; 12] = [
    0,
    1,
    -1,
    2,
    7,
    -7,
    1 << 32,
    (1 << 63) - 1,
    1 << 63,
    -(1 << 63),
    -(1 << 63) - 1,
    (1 << 63) + 5,
];

fn int(value: i128) -> Int {
    Int::parse(&value.to_string()).unwrap().unwrap()
}

#[test]
fn arithmetic_is_exact_across_64_bits() {
    for (a, b) in EDGES.into_iter().flat_map(|a| EDGES.map(|b| (a, b))) {
        let check = |result: Int, expected: i128| {
            assert_eq!(result.to_decimal().unwrap(), expected.to_string(), "{a}, {b}");
            assert_eq!(result.to_i64(), expected.try_into().ok(), "small whenever it can be");
        };
        check(int(a).plus(&int(b)).unwrap(), a + b);
        check(int(a).minus(&int(b)).unwrap(), a - b);
        check(int(a).times(&int(b)).unwrap(), a * b);
        assert_eq!(int(a).cmp(&int(b)), a.cmp(&b));
        match int(a).div_rem_floor(&int(b)).unwrap() {
            Some((quotient, rest)) => {
                let floor = (a * b.signum()).div_euclid(b.abs());
                check(quotient, floor);
                check(rest, a - floor * b);
            }
            None => assert_eq!(b, 0),
        }
    }
}

#[test]
fn powers_of_small_bases_take_any_exponent() {
    let power = |base, exponent| int(base).power(&int(exponent)).unwrap();
    assert_eq!(power(2, 100), Some(int(1 << 100)));
    assert_eq!(power(0, 0), Some(int(1)));
    assert_eq!(power(0, 1 << 100), Some(int(0)));
    assert_eq!(power(-1, (1 << 100) + 1), Some(int(-1)));
    assert_eq!(power(2, -1), None);
}

#[test]
fn only_signed_digits_parse() {
    assert_eq!(Int::parse("+007").unwrap(), Some(int(7)));
    for text in ["", "-", "1_000", "0x10", " 1", "1.0", "--1", "٣"] {
        assert_eq!(Int::parse(text).unwrap(), None, "{text:?}");
    }
}

#[test]
fn a_long_number_is_previewed_by_its_size() {
    let power = |base| int(base).power(&int(1001)).unwrap().unwrap().preview();
    assert_eq!([power(10), power(-2)], ["≈1.0000e1001", "≈-2.1430e301"]);
}
