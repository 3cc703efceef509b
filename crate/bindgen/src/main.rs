//! `wasm-bindgen --target web`, built from the workspace so that Cargo.lock keeps its version
//! equal to the adapter's. It also writes the site's packed copy of the module.

use std::{env, error::Error, fs, io::Write, path::Path};

use lzma_rust2::{CheckType, XzOptions, XzWriter};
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
    let folder = Path::new(folder);
    fs::write(folder.join("satlab.xz.wasm"), packed(&fs::read(folder.join("satlab_bg.wasm"))?)?)?;
    Ok(())
}

fn packed(module: &[u8]) -> Result<Vec<u8>, Box<dyn Error>> {
    let mut options = XzOptions::with_preset(9);
    options.set_check_sum_type(CheckType::Crc32);
    let lzma = &mut options.lzma_options;
    // A page allocates the whole dictionary. Instructions are not aligned, so their position tells nothing.
    (lzma.dict_size, lzma.pb, lzma.lc, lzma.nice_len) = (1 << 22, 0, 4, 273);
    let mut writer = XzWriter::new(Vec::new(), options)?;
    writer.write_all(module)?;
    Ok(writer.finish()?)
}
