#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| esorun_fuzz::check(&stape::Stape, data));
