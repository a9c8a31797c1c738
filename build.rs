//! Makes `cnfls.exe` stand alone, and gives it the stack that it has on other systems.

use std::path::PathBuf;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if env::var("TARGET").is_ok_and(|target| target.ends_with("-windows-gnu")) {
        // Deeply nested formulas are walked by recursion.
        println!("cargo::rustc-link-arg-bins=-Wl,--stack,{}", 8 << 20);
        link_cpp_runtime_statically();
    }
}

/// cadical-sys asks for `-lstdc++`, and MinGW answers with a DLL that Windows lacks. The linker takes
/// the static library instead if it first meets a folder that holds nothing else.
fn link_cpp_runtime_statically() {
    let mut compiler = cc::Build::new().cpp(true).get_compiler().to_command();
    let found = compiler.arg("-print-file-name=libstdc++.a").output().expect("MinGW's g++ runs");
    let library = String::from_utf8_lossy(&found.stdout);
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::copy(library.trim(), folder.join("libstdc++.a")).expect("MinGW has libstdc++.a");
    println!("cargo::rustc-link-search=native={}", folder.display());
}
