//! The header's declarations, in Fortran.
//!
//! A C type that has no rule here is an error, so nothing is ever guessed.

use cbindgen::Bindings;
use cbindgen::bindgen::ir::{
    Constant, Documentation, Function, ItemContainer, Literal, PrimitiveType, Struct, Type, Typedef,
};

use crate::Result;

/// The characters in a line of a comment.
const COMMENT_WIDTH: usize = 70;

/// Replaces each line of the template that holds only an `@section@`.
pub fn fill(template: &str, bindings: &Bindings) -> Result<String> {
    let template = &repeat_for_arrays(template)?;
    let module = Module { template, bindings };
    let mut filled = String::new();
    for line in template.lines() {
        let Some((indent, section)) = line.strip_suffix('@').and_then(|line| line.split_once('@'))
        else {
            filled += &format!("{line}\n");
            continue;
        };
        for line in module.section(section)?.join("\n").lines() {
            filled += &format!("{indent}{line}\n");
        }
    }
    Ok(filled)
}

/// Repeats the lines between `@for ranks FIRST LAST@` and `@end@`, for each rank and kind of real.
///
/// In them, `$ID` tells the copies apart, `$REAL` is the kind, `$KIND` its `AWENO_REAL_` constant,
/// `$RANK` the rank, `$SHAPE` its colons, and `$AT` the subscripts `at(1), at(2)` and so on.
fn repeat_for_arrays(template: &str) -> Result<String> {
    let (mut lines, mut repeated) = (template.lines(), String::new());
    while let Some(line) = lines.next() {
        let ranks = line.trim().strip_prefix("@for ranks ").and_then(|rest| rest.strip_suffix('@'));
        let Some((first, last)) = ranks.and_then(|ranks| ranks.split_once(' ')) else {
            repeated += &format!("{line}\n");
            continue;
        };
        let body = lines.by_ref().take_while(|line| line.trim() != "@end@");
        let body: String = body.map(|line| format!("{line}\n")).collect();
        for real in ["double", "float"] {
            for rank in first.parse::<usize>()?..=last.parse()? {
                let at: Vec<_> = (1..=rank).map(|n| format!("at({n})")).collect();
                repeated += &body
                    .replace("$ID", &format!("{rank}_{real}"))
                    .replace("$REAL", &format!("c_{real}"))
                    .replace("$KIND", &format!("AWENO_REAL_{}", real.to_uppercase()))
                    .replace("$RANK", &rank.to_string())
                    .replace("$SHAPE", &vec![":"; rank].join(", "))
                    .replace("$AT", &at.join(", "));
            }
        }
    }
    Ok(repeated)
}

struct Module<'a> {
    template: &'a str,
    bindings: &'a Bindings,
}

/// A C function or callback, as a Fortran interface needs it.
struct Signature<'a> {
    name: &'a str,
    arguments: Vec<(&'a str, &'a Type)>,
    result: &'a Type,
    is_callback: bool,
}

impl Module<'_> {
    /// The paragraphs of a section.
    fn section(&self, name: &str) -> Result<Vec<String>> {
        let Bindings { constants, functions, .. } = self.bindings;
        match name {
            "names" => {
                let functions = functions.iter().map(|function| function.path.name());
                let callbacks = self.callbacks().map(|callback| callback.path.name());
                let names: Vec<_> = functions.chain(callbacks).collect();
                Ok(vec![format!("public :: {}", names.join(", "))])
            }
            "constants" => constants.iter().map(constant).collect(),
            "types" => self.structs().map(|item| self.derived_type(item)).collect(),
            "callbacks" => self.callbacks().map(|item| self.callback(item)).collect(),
            "functions" => functions.iter().map(|item| self.function(item)).collect(),
            _ => Err(format!("the template has an unknown section, @{name}@").into()),
        }
    }

    fn structs(&self) -> impl Iterator<Item = &Struct> {
        self.bindings.items.iter().filter_map(|item| match item {
            ItemContainer::Struct(item) => Some(item),
            _ => None,
        })
    }

    fn callbacks(&self) -> impl Iterator<Item = &Typedef> {
        self.bindings.items.iter().filter_map(|item| match item {
            ItemContainer::Typedef(item) => Some(item),
            _ => None,
        })
    }

    fn derived_type(&self, item: &Struct) -> Result<String> {
        let mut text = comment("", &item.documentation);
        text += &format!("type, bind(c), public :: {}\n", item.path);
        for field in &item.fields {
            // C's last subscript varies fastest, and Fortran's first.
            let (mut element, mut extents) = (&field.ty, Vec::new());
            while let Type::Array(inner, extent) = element {
                extents.insert(0, extent.as_str());
                element = inner;
            }
            let shape = if extents.is_empty() {
                String::new()
            } else {
                format!("({})", extents.join(", "))
            };
            text += &comment("  ", &field.documentation);
            // No call fills in a form, so it starts with its defaults.
            let default = if item.path.name() == "aweno_form" { " = 0" } else { "" };
            text += &format!("  {} :: {}{shape}{default}\n", self.type_of(element)?, field.name);
        }
        Ok(text + "end type\n")
    }

    fn callback(&self, item: &Typedef) -> Result<String> {
        let name = item.path.name();
        let Type::FuncPtr { ret: result, args, .. } = &item.aliased else {
            return Err(format!("{name} is a typedef, but not of a callback").into());
        };
        let arguments =
            args.iter().map(|(name, ty)| (name.as_deref().unwrap_or("_"), ty)).collect();
        let signature = Signature { name, arguments, result, is_callback: true };
        Ok(comment("", &item.documentation) + &self.interface(&signature, "bind(c)")?)
    }

    /// If the template calls `c_NAME`, it gives `aweno_NAME` a form of its own.
    fn function(&self, item: &Function) -> Result<String> {
        let symbol = item.path.name();
        let private = symbol.replacen("aweno_", "c_", 1);
        let mut words = self.template.split(|c: char| !c.is_alphanumeric() && c != '_');
        let (name, binding) = match words.any(|word| word == private) {
            true => (&*private, format!("bind(c, name=\"{symbol}\")")),
            false => (symbol, "bind(c)".to_owned()),
        };
        let arguments =
            item.args.iter().map(|arg| (arg.name.as_deref().unwrap_or("_"), &arg.ty)).collect();
        let signature = Signature { name, arguments, result: &item.ret, is_callback: false };
        Ok(comment("", &item.documentation) + &self.interface(&signature, &binding)?)
    }

    fn interface(&self, signature: &Signature, binding: &str) -> Result<String> {
        let Signature { name, arguments, result, .. } = signature;
        // Neighbours that are declared alike share a line.
        let mut lines = vec![(self.type_of(result)?, name.to_string())];
        for &(name, ty) in arguments {
            let (declared, shape) = self.argument(signature, name, ty)?;
            match lines.last_mut() {
                Some((last, names)) if *last == declared => *names += &format!(", {name}{shape}"),
                _ => lines.push((declared, format!("{name}{shape}"))),
            }
        }
        let pure = if signature.is_pure() { "pure " } else { "" };
        let names: Vec<_> = arguments.iter().map(|&(name, _)| name).collect();
        let mut text = format!("{pure}function {name}({}) {binding}\n  import\n", names.join(", "));
        text.extend(lines.iter().map(|(declared, names)| format!("  {declared} :: {names}\n")));
        Ok(text + "end function\n")
    }

    /// A dummy argument's type and attributes, and the shape that follows its name.
    fn argument(
        &self,
        signature: &Signature,
        name: &str,
        ty: &Type,
    ) -> Result<(String, &'static str)> {
        let by_value = || {
            let intent = if signature.is_pure() { ", intent(in)" } else { "" };
            Ok((format!("{}, value{intent}", self.type_of(ty)?), ""))
        };
        let Type::Ptr { ty: pointee, is_const, .. } = ty else { return by_value() };
        let (attribute, shape) = match &**pointee {
            Type::Path(_) if !self.is_struct(pointee) => return by_value(),
            _ if name == "parts" || name == "fields" => (", target", "(*)"),
            // The library keeps its address.
            _ if name == "places" => (", target", ""),
            // A host's callbacks must match their interface exactly, and have no TARGET.
            Type::Path(_) if *is_const && !signature.is_callback => (", target", ""),
            Type::Primitive(PrimitiveType::Void) => return by_value(),
            // Values that come with a length lie in the host's buffer, which must not be copied.
            Type::Primitive(PrimitiveType::Double)
                if ["length", "cells", "faces"].iter().any(|count| signature.has(count)) =>
            {
                return by_value();
            }
            Type::Primitive(PrimitiveType::Double) if signature.has("count") => ("", "(*)"),
            Type::Primitive(PrimitiveType::Char) => ("", "(*)"),
            _ if name == "mask" => ("", "(*)"),
            // One number that is only read would come by value, so these are several.
            Type::Primitive(_) if *is_const => ("", "(*)"),
            _ => ("", ""),
        };
        let intent = if *is_const { "in" } else { "inout" };
        Ok((format!("{}, intent({intent}){attribute}", self.type_of(pointee)?), shape))
    }

    fn type_of(&self, ty: &Type) -> Result<String> {
        let is_callback = |name| self.callbacks().any(|item| item.path.name() == name);
        Ok(match ty {
            Type::Ptr { .. } => "type(c_ptr)".to_owned(),
            Type::Path(path) if self.is_struct(ty) => format!("type({})", path.name()),
            Type::Path(path) if is_callback(path.name()) => "type(c_funptr)".to_owned(),
            Type::Primitive(PrimitiveType::Char) => "character(kind=c_char)".to_owned(),
            Type::Primitive(PrimitiveType::Float) => "real(c_float)".to_owned(),
            Type::Primitive(PrimitiveType::Double) => "real(c_double)".to_owned(),
            // Fortran has no unsigned integers, and takes the signed one of the same width.
            Type::Primitive(integer @ PrimitiveType::Integer { .. }) => {
                let name = integer.to_repr_c(&self.bindings.config);
                format!(
                    "integer(c_{})",
                    name.trim_start_matches("unsigned ").trim_start_matches('u')
                )
            }
            _ => return Err(format!("no rule gives the Fortran type of {ty:?}").into()),
        })
    }

    /// Whether a type is a struct with known fields, unlike the opaque `aweno_solver`.
    fn is_struct(&self, ty: &Type) -> bool {
        matches!(ty, Type::Path(path) if self.structs().any(|item| item.path == *path.path()))
    }
}

impl Signature<'_> {
    /// A function that returns a text changes nothing, and a declaration may need the text's length.
    fn is_pure(&self) -> bool {
        let text = Type::Primitive(PrimitiveType::Char);
        matches!(self.result, Type::Ptr { ty, .. } if **ty == text)
    }

    fn has(&self, argument: &str) -> bool {
        self.arguments.iter().any(|&(name, _)| name == argument)
    }
}

/// Every constant of the header is a `#define` of an `int`.
fn constant(item: &Constant) -> Result<String> {
    let name = &item.export_name;
    let Literal::Expr(value) = &item.value else {
        return Err(format!("{name} must be a plain number").into());
    };
    let value: i32 = value.parse().map_err(|error| format!("{name} = {value}: {error}"))?;
    let declaration = format!("integer(c_int), parameter, public :: {name} = {value}\n");
    Ok(comment("", &item.documentation) + &declaration)
}

/// The header's comment, with each paragraph filled anew to the module's width.
fn comment(indent: &str, documentation: &Documentation) -> String {
    let mut lines = Vec::new();
    for paragraph in documentation.doc_comment.split(|line| line.trim().is_empty()) {
        let mut line = String::new();
        for word in paragraph.iter().flat_map(|line| line.split_whitespace()) {
            if line.len() + word.len() > COMMENT_WIDTH {
                lines.push(std::mem::take(&mut line));
            }
            line += &format!(" {word}");
        }
        lines.extend([line, String::new()]);
    }
    lines.pop();
    lines.iter().map(|line| format!("{indent}!{line}\n")).collect()
}
