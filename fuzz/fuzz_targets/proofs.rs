#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| cnfls_fuzz::proofs(input));
