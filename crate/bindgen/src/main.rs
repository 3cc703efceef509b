//! `wasm-bindgen --target web`, built from the workspace so that Cargo.lock keeps its version
//! equal to the adapter's.

use std::{env, error::Error};

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let [module, folder] = arguments.as_slice() else {
        return Err("usage: satlab-bindgen MODULE.wasm OUTPUT_FOLDER".into());
    };
    Bindgen::new()
        .input_path(module)
        .out_name("satlab")
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .remove_name_section(env::var_os("SATLAB_PROFILE").is_none())
        .remove_producers_section(true)
        .generate(folder)?;
    Ok(())
}
