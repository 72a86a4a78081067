#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hypertwist::unstable::fuzz::check_cases(bytes));
