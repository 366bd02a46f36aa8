//! Runs a fuzz target: on the inputs in `tests/fuzz/NAME`, or under `scripts/fuzz` on libFuzzer's.

use std::fs;
use std::path::Path;

pub fn run(name: &str, target: impl Fn(&[u8])) {
    #[cfg(fuzzing)]
    {
        let target = std::panic::AssertUnwindSafe(&target);
        let check = bolero::check!().with_shrink_time(std::time::Duration::ZERO);
        check.for_each(|bytes: &[u8]| (*target)(bytes));
    }
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/fuzz").join(name);
    for input in fs::read_dir(folder).unwrap().map(|file| file.unwrap().path()) {
        println!("{}", input.display());
        target(&fs::read(input).unwrap());
    }
}
