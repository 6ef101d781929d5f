#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| esorun_fuzz::check(&bendover::BendOver, data));
