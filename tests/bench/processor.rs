//! The machine's processor, as Linux describes it.

use std::{fmt, fs};

/// A virtual machine's name for it may be vague, so the family and the model are kept too.
pub struct Processor {
    name: String,
    pub family: String,
    model: String,
}

impl Processor {
    pub fn find() -> Self {
        let about = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
        let [name, family, model] = ["model name", "cpu family", "model"].map(|name| {
            let mut fields = about.lines().filter_map(|line| line.split_once(':'));
            let field = fields.find(|(key, _)| key.trim() == name);
            field.map_or("unknown", |(_, value)| value.trim()).to_owned()
        });
        Self { name, family, model }
    }
}

impl fmt::Display for Processor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (family {}, model {})", self.name, self.family, self.model)
    }
}
