//! The document for each kind of value, and its spelling in the cell language.

use std::sync::Arc;

use hermite_core::{Order, Polynomial, Representation, Variables};

use super::document::{Block, Document, Inline, inlines, listed};
use super::math::{Math, entries, matrix};
use super::typesetter::{Typesetter, status, status_of};
use super::{
    added, cases, certificate, classical, conditions, explanation, explorer, family, real, report, solutions,
};
use crate::value::{Added, Claim, Output, Value};

/// With `whole`, even a report abbreviates nothing.
pub fn documents(value: &Value, whole: bool) -> Vec<Document> {
    match value {
        Value::Explanation(found) => explanation::explanation(found),
        _ => vec![document(value, whole)],
    }
}

fn document(value: &Value, whole: bool) -> Document {
    Document::of(match value {
        Value::Explanation(found) => return document(&found.conclusion, whole),
        Value::Picture(picture) => Block::Verbatim(picture.description.clone()),
        Value::Explorer(found) => return explorer::answer(found, whole),
        Value::Report(report) => return report::report(report, &mut Typesetter::new(whole || report.full)),
        Value::Family(family) => return family::family(family, &mut Typesetter::new(whole || family.full)),
        Value::Survey(system, survey) => return family::survey(system, survey, &mut Typesetter::new(whole)),
        Value::Cases(system, found) => {
            return cases::without_matrix(system, found, &mut Typesetter::new(whole));
        }
        Value::RealSet(found) => return real::real_set(found, &mut Typesetter::new(whole)),
        Value::Optimum(found) => return real::optimum(found, &mut Typesetter::new(whole)),
        Value::Count(system, count) => {
            let mut page = Document::default();
            report::counts(&mut page, system, count);
            page.push("Status", status_of(count));
            return page;
        }
        Value::Certificate(found, file) => return certificate::certificate(found, file.as_deref()),
        Value::Solutions(solved) => return solutions::solutions(solved),
        Value::Signs(table) => return conditions::sign_table(table, &mut Typesetter::new(whole)),
        Value::Classical(tool) => return classical::classical(tool),
        Value::Representation(unknowns, found) => return representation(unknowns, found),
        Value::Diagonalized([p, d]) => {
            let mut page = Document::default();
            page.push("Basis", Block::Matrix(Some(Math::same("P =")), matrix(p)));
            page.push(
                "Diagonal",
                Block::Matrix(Some(Math::new("P^T H P = D =", r"P^{\top} H P = D =")), matrix(d)),
            );
            return page;
        }
        Value::Text(text) => Block::Verbatim(text.to_string()),
        Value::Function(function) => Block::Verbatim(function.text.to_string()),
        Value::System(system) if system.typed.is_some() => {
            let mut page = Document::default();
            added::system(&mut page, system, &mut Typesetter::new(true));
            return page;
        }
        Value::System(system) => Typesetter::new(true).system(system),
        Value::Factored(product) => Block::Paragraph(inlines(Math::product(product))),
        Value::Polynomial(_) | Value::Fraction(_) | Value::List(_) | Value::Infinity { .. } => {
            Block::Paragraph(inline(value))
        }
        Value::Matrix(_) | Value::SymbolicMatrix(_) => Block::Matrix(None, entries(value)),
        Value::Groebner(system, _) if system.relations.is_empty() => {
            Block::Paragraph(vec![Math::new("{}", r"\{\}").into()])
        }
        Value::Groebner(system, order) => Block::Cases(
            system.relations.iter().map(|r| inlines(Math::polynomial(&r.left, *order).terms())).collect(),
        ),
        Value::Inertia(inertia) => {
            let sentence = format!(
                "{} positive, {} negative, {} zero",
                inertia.positive, inertia.negative, inertia.zero
            );
            Block::Paragraph(vec![sentence.into()])
        }
        Value::NewtonSums(sums) => {
            let sum = |(k, sum)| {
                Typesetter::new(true)
                    .defined(Math::new(format!("p{k}"), format!("p_{{{k}}}")), &Math::scalar(sum))
            };
            Block::Paragraph(listed(sums.iter().enumerate().map(sum)))
        }
    })
}

fn representation(unknowns: &Variables, found: &Representation) -> Document {
    let terms = |f: &Polynomial| Math::polynomial(f, Order::Grevlex).terms();
    let t = Math::name(&found.polynomial.variables()[0]);
    let defined = |name: Math, f: &Polynomial| inlines([vec![name + Math::same(" = ")], terms(f)].concat());
    let mut page = Document::default();
    page.push("Parameter", Block::Paragraph(defined(t.clone(), &found.form)));
    page.push("Roots of", Block::Paragraph(inlines(terms(&found.polynomial))));
    let q = Math::name(
        ["q", "w", "Q"].into_iter().find(|name| unknowns.position(name).is_none()).unwrap_or("denominator"),
    );
    let coordinates = unknowns
        .iter()
        .zip(&found.numerators)
        .map(|(x, f)| defined(q.clone() + Math::new("*", " ") + Math::name(x), f));
    page.push(
        "Solutions",
        Block::Cases([defined(q.clone(), &found.denominator)].into_iter().chain(coordinates).collect()),
    );
    page.push("Status", status(found.proved));
    page
}

/// A value inside a line.
fn inline(value: &Value) -> Vec<Inline> {
    match (value, value.as_number()) {
        (_, Some(number)) => vec![Math::number(&number).into()],
        (Value::Polynomial(f), _) => inlines(Math::polynomial(f, Order::Grevlex).terms()),
        (Value::Fraction(f), _) => vec![Math::fraction(f).into()],
        (Value::Infinity { is_positive }, _) => vec![real::infinity(*is_positive).into()],
        (Value::Optimum(found), _) => vec![real::extremum(found).into()],
        (Value::List(items), _) => [
            vec![Math::new("[", r"\lbrack ").into()],
            listed(items.iter().map(inline)),
            vec![Math::new("]", r"\rbrack ").into()],
        ]
        .concat(),
        _ => vec![source_text(value).into()],
    }
}

/// The value on one line, as it could be typed.
pub fn source_text(value: &Value) -> String {
    if let Value::Factored(product) = value {
        return Math::product(product).into_iter().map(|piece| piece.plain).collect();
    }
    if let Value::Optimum(found) = value {
        return real::extremum(found).plain;
    }
    let join = |items: Vec<String>| items.join(", ");
    match (&value.plain(), value.as_system(), value.items()) {
        (Value::Polynomial(f), ..) => f.to_string(),
        (Value::Fraction(f), ..) => Math::fraction(f).plain,
        (Value::Explanation(_) | Value::Picture(_) | Value::Explorer(_) | Value::Certificate(..), ..) => {
            super::text(&Output::Value(value.clone(), Default::default()))
        }
        (Value::Infinity { is_positive }, ..) => real::infinity(*is_positive).plain,
        (Value::Text(text), ..) => text.to_string(),
        (Value::Function(function), ..) => function.text.to_string(),
        (Value::Groebner(system, order), ..) => {
            format!("{{{}}}", join(system.relations.iter().map(|r| r.left.to_text(*order)).collect()))
        }
        (_, _, Some(items)) => format!("[{}]", join(items.iter().map(source_text).collect())),
        (_, system, None) => {
            let claims = system.iter().flat_map(|system| system.typed_claims());
            let added = system.map_or(&[][..], |system| system.added());
            let parameters = system.map(|system| system.parameters()).filter(|names| !names.is_empty());
            format!(
                "{{{}{}}}",
                parameters.map_or(String::new(), |names| format!("params {}; ", names.join(", "))),
                join(claims.map(|claim| typed_claim_text(&claim, added)).collect())
            )
        }
    }
}

pub fn claim_text(claim: &Claim) -> String {
    typed_claim_text(claim, &[])
}

fn typed_claim_text(claim: &Claim, added: &[Arc<Added>]) -> String {
    let inner = |part: &Claim| match part {
        Claim::Any(_) => format!("({})", typed_claim_text(part, added)),
        _ => typed_claim_text(part, added),
    };
    let side = |f| added::polynomial(f, added).plain;
    match claim {
        Claim::Relation(r) => format!("{} {} {}", side(&r.left), r.comparison.symbol(), side(&r.right)),
        Claim::All(parts) if parts.is_empty() => "0 = 0".into(),
        Claim::All(parts) => Vec::from_iter(parts.iter().map(inner)).join(" and "),
        Claim::Any(parts) => Vec::from_iter(parts.iter().map(inner)).join(" or "),
    }
}
