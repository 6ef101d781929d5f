use esorun_core::hint;
use esorun_core::size::Size;

#[test]
fn only_a_near_name_is_suggested() {
    let nearest = |name| hint::nearest(name, ["dup", "drop", "unwrap", "+"]);
    assert_eq!(["dpu", "DROP", "unwarp"].map(nearest), ["dup", "drop", "unwrap"].map(Some));
    assert_eq!(["x", "print", ""].map(nearest), [None; 3]);
}

#[test]
fn sizes_are_read_and_written_as_people_do() {
    for (text, shown) in [("4096", "4 KiB"), ("64M", "64 MiB"), ("1.5gb", "1.5 GiB"), ("0", "0 B")]
    {
        assert_eq!(text.parse::<Size>().unwrap().to_string(), shown);
    }
    for text in ["", "M", "-1", "1X", "nan", "inf"] {
        assert!(text.parse::<Size>().is_err(), "{text:?}");
    }
}
