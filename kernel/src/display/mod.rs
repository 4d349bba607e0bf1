//! From values to what people and programs read. A value becomes one [`document`], which
//! [`plain`] and [`latex`] each set in their own way; [`json`] is for programs. For a notebook,
//! which may be printed, [`columns`] first cuts it to the width of paper and [`pages`] to its height.

mod added;
mod cases;
mod certificate;
mod classical;
mod columns;
mod conditions;
mod document;
mod error;
mod explanation;
pub(crate) mod explorer;
mod family;
mod formula;
mod inequalities;
pub mod json;
mod latex;
mod markdown;
mod math;
mod names;
mod pages;
pub mod picture;
mod plain;
mod real;
mod report;
mod ruler;
mod solutions;
mod typesetter;
mod values;

use self::document::Document;
pub use self::error::{error_text, interruption, progress_text};
pub use self::math::counted;
pub use self::plain::printable;
pub use self::real::point_text;
pub use self::values::source_text;
use crate::diagnostic::shorten;
use crate::value::{Added, Caveats, Output, Typed, Value};

pub const UNPROVED_VALUE: &str =
    "This result was found modulo many random primes and is not proved. Add `prove = true` to prove it.";

pub struct Rendered {
    pub plain: String,
    /// One `$…$`, unless the output is plain by nature or too large to typeset.
    pub latex: Option<String>,
}

/// Source for a paper, with each row on a line of its own.
pub fn latex_source(value: &Value) -> Option<String> {
    let parts = values::documents(value, true).iter().map(latex::source).collect::<Option<Vec<_>>>()?;
    Some(parts.join("\n\n"))
}

/// An absolute value, a root or a sine, as it could be typed.
pub fn quantity(added: &Added) -> String {
    added::quantity(added).plain
}

/// What the unknowns that were added to a system stand for, to fit in a sentence.
pub fn meanings(typed: &Typed) -> String {
    const MOST: usize = 6;
    let meanings = added::meanings(typed).into_iter().take(MOST).map(|math| shorten(&math.plain));
    Vec::from_iter(meanings.chain((typed.added.len() > MOST).then(|| "…".into()))).join(", ")
}

/// For a terminal.
pub fn text(output: &Output) -> String {
    match output {
        Output::Note(note) => printable(&format!("Note: {note}")),
        Output::Value(value, _) => {
            Vec::from_iter(values::documents(value, false).iter().map(plain::render)).join("\n\n")
        }
    }
}

/// For a notebook: one part, or several if it would not fit on a page.
pub fn render(output: &Output) -> Vec<Rendered> {
    let Output::Value(value, _) = output else { return vec![Rendered { plain: text(output), latex: None }] };
    values::documents(value, false).into_iter().flat_map(sheets).collect()
}

fn sheets(document: Document) -> Vec<Rendered> {
    if !pages::can_be_typeset(&document) {
        return vec![Rendered { plain: plain::for_paper(document), latex: None }];
    }
    let sheet = |page| Rendered { plain: plain::render(&page), latex: latex::between_dollars(&page) };
    pages::pages(document).into_iter().map(sheet).collect()
}

/// For a place in a sentence, where no note can follow: the whole value at once with its caveats in
/// brackets, and the same in Markdown.
pub fn inline(value: &Value, caveats: &Caveats) -> (Rendered, String) {
    let (Rendered { plain, latex }, markdown) = whole(values::documents(value, false));
    let doubt = (caveats.unproved && value.status() != Some(false)).then_some("not proved");
    let remarks = doubt.into_iter().chain(caveats.notes.iter().map(String::as_str));
    let remarks = printable(&String::from_iter(remarks.map(|remark| format!(" ({remark})"))));
    let latex = latex.map(|source| latex::followed_by(source, &remarks));
    (Rendered { plain: plain + &remarks, latex }, markdown + &markdown::text(&remarks))
}

fn whole(documents: Vec<Document>) -> (Rendered, String) {
    let plain = Vec::from_iter(documents.iter().map(plain::render)).join("\n\n");
    let words = match &documents[..] {
        [document] => document.as_paragraph().map(markdown::paragraph),
        _ => None,
    };
    let (texts, formulas): (Vec<_>, Vec<_>) =
        documents.into_iter().flat_map(sheets).map(|sheet| (sheet.plain, sheet.latex)).unzip();
    let latex = formulas.into_iter().collect::<Option<Vec<_>>>().map(|parts| parts.join("\n\n"));
    let markdown = words.or_else(|| latex.clone()).unwrap_or_else(|| markdown::text(&texts.join("\n\n")));
    (Rendered { plain, latex }, markdown)
}
