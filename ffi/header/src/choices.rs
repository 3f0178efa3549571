//! A constant for each choice, flag and kind of error that the core declares.

use aweno_core::Choice;
use aweno_core::internal::{FLAG_DOCS, Visitor, visit_choices};
use cbindgen::bindgen::ir::{
    AnnotationSet, Constant, Documentation, IntKind, Literal, Path, PrimitiveType, Type,
};

pub fn constants() -> Vec<Constant> {
    let mut constants = Constants(Vec::new());
    visit_choices(&mut constants);
    let flags = FLAG_DOCS.iter().map(|&(name, flag, doc)| (name.into(), flag.bits().into(), doc));
    constants
        .add_set(" Departures from the default scheme, for `config.flags`.\n", flags.collect());
    constants.0
}

struct Constants(Vec<Constant>);

impl Visitor for Constants {
    fn visit<C: Choice>(&mut self) {
        let value = |&choice: &C| {
            let name = choice.name().to_uppercase().replace('-', "_");
            (format!("{}{name}", C::PREFIX), choice.code().into(), choice.doc())
        };
        self.add_set(C::DOC, C::ALL.iter().map(value).collect());
    }
}

impl Constants {
    /// Takes each value's name, number and comment. The set's comment opens that of the first.
    fn add_set(&mut self, about: &str, mut values: Vec<(String, i64, &str)>) {
        values.sort_by_key(|&(_, number, _)| number);
        for (position, (name, number, doc)) in values.into_iter().enumerate() {
            let doc = if position == 0 { format!("{about}\n{doc}") } else { doc.to_owned() };
            let int = PrimitiveType::Integer { zeroable: true, signed: true, kind: IntKind::Int };
            self.0.push(Constant::new(
                Path::new(format!("AWENO_{name}")),
                Type::Primitive(int),
                Literal::Expr(number.to_string()),
                None,
                AnnotationSet::new(),
                Documentation { doc_comment: doc.lines().map(str::to_owned).collect() },
                None,
            ));
        }
    }
}
