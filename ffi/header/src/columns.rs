//! Lays out free-form Fortran so that it is also valid as fixed form.
//!
//! Statements lie in columns 7 to 72. A line that goes on has `&` in column 73, which only free
//! form sees, and the next has `&` in column 6, which both accept.

use crate::Result;

const MARGIN: usize = 6;
const LAST_COLUMN: usize = 72;
/// How much further in a continuation line starts than its statement.
const HANG: usize = 4;

/// The source indents by two, and has no comment on a line with a statement.
pub fn fit(source: &str) -> Result<String> {
    let mut fitted = String::new();
    let mut lines = source.lines();
    while let Some(line) = lines.next() {
        let mut text = line.trim_start().to_owned();
        // To save columns, the module's body starts at the margin, like the module itself.
        let indent = MARGIN + (line.len() - text.len()).saturating_sub(2);
        if text.is_empty() || line.starts_with('!') {
            fitted += &format!("{text}\n");
        } else if text.starts_with('!') {
            fitted += &format!("{:indent$}{text}\n", "");
        } else {
            while let Some(start) = text.strip_suffix('&') {
                text = format!("{start}{}", lines.next().unwrap_or_default().trim_start());
            }
            fitted += &fold(&text, indent)?;
        }
    }
    Ok(fitted)
}

fn fold(statement: &str, indent: usize) -> Result<String> {
    let mut folded = String::new();
    let (mut start, mut rest) = (" ".repeat(indent), statement);
    while start.len() + rest.len() > LAST_COLUMN {
        let at = best_break(rest, LAST_COLUMN - start.len())
            .ok_or_else(|| format!("this does not fit {LAST_COLUMN} columns: {statement}"))?;
        folded += &format!("{:LAST_COLUMN$}&\n", start + &rest[..at]);
        (start, rest) = (format!("{:1$}", "     &", indent + HANG), &rest[at + 1..]);
    }
    Ok(format!("{folded}{start}{rest}\n"))
}

/// The space at which to end a line of at most `width` characters. It is never in a string, and if
/// it can be it is outside all brackets and late in the line, or else after a comma.
fn best_break(text: &str, width: usize) -> Option<usize> {
    let (mut depth, mut quote) = (0, None);
    let mut spaces = Vec::new();
    for (at, character) in text.char_indices().take(width + 1) {
        match (quote, character) {
            (Some(open), _) => quote = quote.filter(|_| character != open),
            (_, '"' | '\'') => quote = Some(character),
            (_, '(' | '[') => depth += 1,
            (_, ')' | ']') => depth -= 1,
            (_, ' ') => spaces.push((at, depth)),
            _ => {}
        }
    }
    let merit = |&(at, depth): &(usize, i32)| {
        let (before, after) = text.split_at(at);
        let ends_a_clause = before.ends_with([',', ')', '=', ':']) && !after.starts_with(" =");
        (ends_a_clause, at > width / 3, -depth, at)
    };
    spaces.into_iter().max_by_key(merit).map(|(at, _)| at)
}
