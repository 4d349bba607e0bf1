//! Indices, ranges, functions, parts and matrices.

use super::{as_read, check, results_in, transcript};
use crate::evaluation::Session;
use crate::notebook::editing::{complete, inspect};

#[track_caller]
pub fn read_as(cases: &[(&str, &str)]) {
    let wrong = Vec::from_iter(
        cases.iter().map(|case| (case, as_read(case.0))).filter(|(case, found)| found != case.1),
    );
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn ranges_repeat_relations() {
    let squares = "x_1, x_2: x_1^2 - 1, x_2^2 - 2";
    for text in [
        "x[i]^2 = i for i = 1..2",
        "n := 2\nx[i]^2 = i for i in 1..n",
        "x_i^2 = i, i = 1, ..., 2",
        "x_{i+1}^2 = i + 1,\n  for i ∈ 0…1",
        "{x[i - 1]^2 - i + 1 for i = 2..3}",
        "x[i]^2 = i (i = 1, …, 2)",
        "x[i]^2 = i for i in 1:2",
        r"\[ x_i^2 = i \quad \text{for } i = 1, \ldots, 2 \]",
        r"$x_{i+1}^2 = i + 1, \qquad (i = 0, \dots, 1)$",
        r"\begin{equation} x_i^2 = \sum_{j=1}^{i} 1 \quad i = 1, \dots, 2 \end{equation}",
        "S := x[i]^2 = i for i = 1..2",
        "i := 7; x[i]^2 = i for i = 1..2",
    ] {
        assert_eq!(as_read(text), squares, "{text}");
    }
    read_as(&[
        ("x[i, j] = i j for i = 1..2, j = 1..i", "x_1_1, x_2_1, x_2_2: x_1_1 - 1, x_2_1 - 2, x_2_2 - 4"),
        (
            "X[i] = i and X[i] > -i for i = -1..0",
            "X_0, X_minus1: X_minus1 + 1, X_0, X_minus1 - 1 > 0, X_0 > 0",
        ),
        ("y = 1; x[i] = 0 for i = 1..0", "y: y - 1"),
        (
            "vars x[3 - i] for i = 1..2\nparams a[i] for i = 1..2\nx[i] = a[i] for i = 1..2",
            "x_2, x_1; a_1, a_2: x_1 - a_1, x_2 - a_2",
        ),
        ("n := 2; x[n + 1] = x[n], x[1] = 1", "x_1, x_2, x_3: -x_2 + x_3, x_1 - 1"),
        ("n := 2; x_i = i for i = 1..n - 1; x_n = y_n", "x_1, x_2, y_n: x_1 - 1, x_2 - y_n"),
        (
            r"$\sum_{i=1}^2 a_i \prod_{j=1}^{i} (x - j) + 1 = 0$",
            "a_1, a_2, x: a_2*x^2 + a_1*x - 3*a_2*x - a_1 + 2*a_2 + 1",
        ),
        ("x^2 = 2 for x = 0..2", "ambiguous"),
        ("y = x, x = 0..2", "syntax"),
        ("F(u, v) := [u - 1, u v]; F(x, y) = 0", "x, y: x - 1, x*y"),
        ("w := [5, 7]; x[i] = w[i] for i = 1..2", "x_1, x_2: x_1 - 5, x_2 - 7"),
        ("subs({params a_1, a_2; x = a_1 a_2}, a[i] = i + 1 for i = 1..2)", "x: x - 6"),
    ]);
}

#[test]
fn what_was_a_product_stays_one() {
    read_as(&[
        ("a[x + 1] = 2", "a, x: a*x + a - 2"),
        ("n := 2; x[n + 1] = 2", "x: 3*x - 2"),
        ("a := 2; b := 3; a[b + 1] = x", "x: -x + 8"),
        ("x := 2; x[1] = x", "x_1: x_1 - 2"),
        ("sum := 2; sum(x + 1) = 0", "x: 2*x + 2"),
        ("vars product, x; product(x + 1) = 0", "product, x: product*x + product"),
        ("inverse^2 = 2, inverse(x + 1) = 0", "inverse, x: inverse^2 - 2, inverse*x + inverse"),
        ("abs := 2; abs(x + 1) = abs x", "x: 2"),
        ("f(x) := x^2; f := 3; f(x + 1)^2 = 0", "x: 3*x^2 + 6*x + 3"),
        ("f := x + 1; -f(x - 2)^2 = f(x + 2)", "x: -x^3 + 2*x^2 - 3*x - 6"),
        ("f := x + 1; f(x)^2 = 1", "ambiguous"),
        ("x^2 = 4 for x = 2 ... (1)", "x: x^2 - 4, x - 2"),
        ("x = 1, y = 2 ... (3)", "x, y: x - 1, y - 2"),
    ]);
}

#[test]
fn sums_and_products() {
    check(&[
        ("sum(k, k = 1..100); product(k, k = 1..5)", &["5050", "120"]),
        ("sum(x, k = 1..0); product(x, k = 1..0)", &["0", "1"]),
        ("sum(sum(i j, j = 1..i), i = 1..3); sum(ij, i = 1..3, j = 1..i)", &["25", "25"]),
        ("sum(x^k/product(j, j = 1..k) for k = 0..2)", &["1/2*x^2 + x + 1"]),
        ("sum([1, x]); product([2, x]); [k^2 for k = 1..3]", &["x + 1", "2*x", "[1, 4, 9]"]),
        ("[[1/(i + j - 1) for j = 1..2] for i = 1..2]", &["[[1, 1/2], [1/2, 1/3]]"]),
        ("sum := 2; sum(sum k, k = 1..2)", &["6"]),
        ("assert real_count(x^k = 1) <= 2 for k = 1..4", &[]),
        ("assert real_count(x^k = 1) = 1 for k = 1..4", &["assertion"]),
    ]);
}

#[test]
fn families_of_the_literature_fit_in_a_few_lines() {
    let katsura = "sum(u[|l|] u[|m - l|], l = m - n..n) = u[m] for m = 0..n - 1\nsum(u[|l|], l = -n..n) = 1";
    let noon = "x[i] (sum(x[j]^2, j = 1..n) - x[i]^2 - 1.1) + 1 = 0 for i = 1..n";
    let kuramoto = "sin(t[i]) + sum(sin(t[i] - t[j]), j = 1..n - 1) = 0 for i = 1..n - 1";
    for (system, counts) in [(katsura, "8 8 6"), (noon, "21 21 7"), (kuramoto, "6 6 6")] {
        let mut session = Session::default();
        assert!(results_in(&mut session, "# Parameters\nn = 3").is_empty());
        assert_eq!(results_in(&mut session, system), [counts]);
    }
}

#[test]
fn long_ranges_are_refused_before_they_are_unrolled() {
    check(&[
        ("x[i] = 0 for i = 1..10^15", &["limit"]),
        ("x[i] = 0 for i = 1..10^30", &["limit"]),
        ("x[i] = 0 for i = 1..3000", &["limit"]),
        ("sum(1, i = 1..1000, j = 1..1000, k = 1..1000)", &["limit"]),
        ("sum(1, i = 1..10^9, j = 1..0)", &["limit"]),
    ]);
    // A product meets the limit on terms only as it grows.
    let limits = crate::evaluation::Limits { terms: 20_000, ..Default::default() };
    let mut session = Session::new(limits, std::sync::Arc::new(crate::source::NoFiles));
    assert_eq!(results_in(&mut session, "product(x - k, k = 1..3000)"), ["limit"]);
}

#[test]
fn functions_put_their_arguments_in() {
    check(&[
        ("f(x) := x^2 - 2; f(f(x)); f(1)", &["x^4 - 4*x^2 + 2", "-1"]),
        ("f(x) := x^2 - 2; f(3)^2; 1/f(2); -f(1)", &["49", "1/2", "1"]),
        ("g(u, v) := uv^2 - v; g(v, u); g(2, 3)", &["u^2*v - u", "15"]),
        ("f(x) := x^3; g(x) := diff(f(x), x); g(2); g(x + 1)", &["12", "3*x^2 + 6*x + 3"]),
        ("g(x, y) := diff(x y, x); g(1, x)", &["x"]),
        ("p := x^2 + 1; f(x) := 2p; f(3)", &["20"]),
        ("f(x) := x + i; sum(f(i), i = 1..2)", &["2*i + 3"]),
        ("x := 5; f(x) := x^2; f(2); f(x)", &["4", "25"]),
        ("S(n) := {x^n = 1}; real_count(S(2)); S(3)", &["2", "3 3 1"]),
        ("e(k) := sum(x[i]^k, i = 1..2); e(2)", &["x_1^2 + x_2^2"]),
        ("N(v) := v[1]^2 + v[2]^2; N([3, 4]); N(x)", &["25", "x_1^2 + x_2^2"]),
        ("f(x) := x^2 - 2; real_count(f); diff(f, x)", &["2", "2*x"]),
        ("factor(x) := 2x; factor(3)", &["6"]),
    ]);
    let mut session = Session::default();
    assert!(
        results_in(&mut session, "# a long line, so that places in it lie beyond the next cell\nf(x) := 1/x")
            .is_empty()
    );
    assert_eq!(results_in(&mut session, "f(0)"), ["not_polynomial"]);
    assert_eq!(results_in(&mut session, "f(x) = x = 1"), ["1 1 1"]);
    assert_eq!(results_in(&mut session, "vars f; f(f - 1) = 0"), ["2 2 2"]);
}

#[test]
fn parts_are_exact() {
    check(&[
        (
            "s := solve({x^2 = 2, y = x + 1}); s[2]; s[1][2]; s[1, 1]",
            &["[sqrt(2), 1 + sqrt(2)]", "1 - sqrt(2)", "-sqrt(2)"],
        ),
        ("H := hermite(x^3 - 2); H[2, 3]; H[1]; D := minors(H); D[3]", &["6", "[3, 0, 0]", "-108"]),
        ("hermite(x^13 - 1)[1, 1]; diagonalize([[2]])[2][1, 1]", &["13", "2"]),
        (
            "s := solve(x^3 = 2); s[1][1]; s[1]^3; assert s[1][1] = 2^(1/3), s[1] > 1.2599210498948",
            &["1.259921049...", "2"],
        ),
        ("s := solve(x^3 = 2); assert s[1][1] = 2^(1/3) + 10^-60", &["assertion"]),
        ("s := solve(x^3 - 3x + 1); assert s[1] + s[2] + s[3] = 0, s[1] < s[2] < s[3]", &[]),
        ("s := solve({x^3 = 2, y^2 = x}); assert s[1][2] = -s[2][2], s[2][2]^6 = 2", &[]),
        ("a := solve(x^3 - 3x + 1)[1][1]; real_count(y^2 = a); real_count(y^2 = -a)", &["0", "2"]),
        ("s := solve(product(x - k, k = 1..5) = 1/10); assert sum(s[i][1], i = 1..5) = 15", &[]),
        (
            "f := (x^3 - 3x + 1)^2; assert solve(f)[1] + solve(f, digits = 40)[1] = -2 solve(f)[2] - 2 solve(f)[3]",
            &[],
        ),
        ("assert solve(x^2 = 4) = [-2, 2], solve({x = 1, y = 2}) = [[1, 2]]", &[]),
    ]);
}

#[test]
fn matrices() {
    check(&[
        (
            "A := [[1, 2], [3, 4]]; A + 2 A; -A/2; A(A - A^0)",
            &["[[3, 6], [9, 12]]", "[[-1/2, -1], [-3/2, -2]]", "[[6, 8], [12, 18]]"],
        ),
        ("A := [[1, 2], [3, 4]]; assert A^-2 * A * A = A^0, inverse(A) = [[-2, 1], [3/2, -1/2]]", &[]),
        ("A := [[a, 1], [√2, 1/b]]; assert A inverse(A) = A^0, trace(A) = a + 1/b", &[]),
        ("[[1, 1], [1, 0]]^10 * [1, 0]; transpose([1, 2]) * [3, 4]", &["[89, 55]", "[11]"]),
        ("charpoly([[1, 2], [3, 4]]); charpoly([[t]])", &["t^2 - 5*t - 2", "T - t"]),
        ("H := hermite(x^3 - x - 1); d := diagonalize(H); assert transpose(d[1]) H d[1] = d[2]", &[]),
        (
            "jacobian([x^2 y, a x], [x, y]); jacobian({params a; x^2 = a})",
            &["[[2*x*y, x^2], [a, 0]]", "[[2*x]]"],
        ),
        ("[[2, 1], [1, 2]] * [x, y] = [k x, k y], x^2 + y^2 = 1", &["4 4 4"]),
        ("e := eigenvalues([[2, 1], [1, 2]]); e[1]; e; assert e = [1, 3]", &["1", "2 2 2"]),
        (
            "eigenvalues([[0, -1, 0], [1, 0, 0], [0, 0, √2]]); eigenvalues([[1, 1], [0, 1]])",
            &["3 3 1", "2 1 1"],
        ),
        (
            "a := solve(x^3 - 3x + 1)[1][1]; eigenvalues([[0, a], [1, 0]]); inertia([[a, 0], [0, a^2]])",
            &["2 2 0", "[1, 1, 0]"],
        ),
        ("a := solve(x^3 = 2)[1][1]; A := [[a, 2], [1, a^2]]; rank(A); inverse(A)", &["1", "type"]),
        ("[[2]]^(10^9)", &["limit"]),
    ]);
}

#[test]
fn a_chosen_basis_gives_the_traces_of_its_products() {
    for (system, basis, weight) in [
        ("{x^2 = y, y^2 = 2}", "[x + y, 1/2, x^5, x y - y]", "1"),
        ("{x^3 = x}", "[x^2, 1 - x, x^3]", "x + 2"),
        ("{x^2 = 2}", "[x, 1]", "√3 + x"),
        ("{x^2 = √2}", "[√3 x, x + 1]", "x"),
        ("{params a; a x^2 = 1}", "[x + a, x^2]", "1"),
    ] {
        let n = basis.split(',').count();
        let cell = format!(
            "S := {system}; B := {basis}; H := hermite(S, {weight}, basis = B)\n\
             assert H[i, j] = trace(S, ({weight}) B[i] B[j]) for i = 1..{n}, j = 1..{n}"
        );
        assert_eq!(results_in(&mut Session::default(), &cell), [""; 0], "{cell}");
    }
    check(&[("minors(hermite({params a; x^2 = a}, basis = [x, 1]))", &["[2*a, 4*a]"])]);
}

#[test]
fn commands_of_latex_complete_to_their_signs() {
    let completed = |code: &str| complete(&Session::default(), code, code.len());
    assert_eq!(completed(r"x + \alpha"), (vec!["α".into()], 4..10));
    assert_eq!(completed(r"\The").0, ["Θ"]);
    assert_eq!(completed(r"\p").0, ["π", "φ", "ψ"]);
    assert_eq!(completed(r"x \le").0, ["≤"]);
    assert_eq!(completed("ja").0, ["jacobian"]);
    assert!(completed("hermite(S, ba").0.contains(&"basis".into()));
}

#[test]
fn functions_can_be_inspected() {
    let mut session = Session::default();
    results_in(&mut session, "f(x) := x^2");
    let shown = |code, cursor| inspect(&session, code, cursor).unwrap()["text/plain"].to_string();
    assert!(shown("f(2)", 1).contains("f(x) := x^2"));
    assert!(shown("sin(2 ", 6).contains("angles"));
}

#[test]
fn errors() {
    transcript(
        "writing",
        &[
            "x[i]^2 = i for i = 1..n",
            "x[k] = 1",
            "x[i/2] = 1 for i = 1..2",
            "for i = 1..3 x[i] = 0",
            "x[i] = 0 for i = 1..10^9",
            "sum(kx, k = 1..3)",
            "sum(x^2)",
            "prod(x - k, k = 1..3)",
            "n := 2; x[n + 1] = 6",
            "f(x) := x^2\nf(1, 2)",
            "f(x) := f(x - 1)\nf(2)",
            "f(x, 2) := x",
            "count(x) := x",
            "s := solve(x^2 = 2)\ns[3]",
            "s := solve({x = 1, y = 2})\ns[1][0]",
            "H := hermite(x^2 - 2)\nH[1, 3]",
            "solve(x^2 + 1, complex = true)[1]",
            "count(x = 1)[1]",
            "[[1, 2]] * [[1, 2]]",
            "[[1, 2], [3, 4]] - 1",
            "A := [[1, 2], [2, 4]]\ninverse(A)",
            "A := [[1, 2], [2, 4]]\nA^T",
            "eigenvalues([[a]])",
            "eigenvalues([[1, 2], [-1, 1]])",
            "hermite(x^3 - x, basis = [1, x, x^3 - 2])",
            "hermite(x^3 - x, basis = [1, x])",
            "hermite((x - 1)(x^2 + 1), basis = [(x^2 + 1)/2, (1 - x^2)/2, x - (x^2 + 1)/2])",
        ],
    );
}

#[test]
fn what_could_be_misread_is_not() {
    check(&[
        ("f(x) := x + 1; solve(f^2(x) = 4)", &["ambiguous"]),
        ("f(x) := x + 1; expand(f^2*(x))", &["x^3 + 2*x^2 + x"]),
        ("assert sum(a_ij, i = 1..2, j = 1..2) = a_1_1 + a_1_2 + a_2_1 + a_2_2", &[]),
        ("solve({xi^2 = i for i = 1..2})", &["ambiguous"]),
        ("n := 2; assert subs(a[n + 1] + a[1], a = 2) = 6 + a_1", &[]),
        ("S := {x^2 = 1}; real_count(S[1]^2 = 3)", &["2"]),
        ("A := [[x, 0], [0, y]]; B := [[0, 1], [-1, 0]]; real_count(A^2 + B^2 = 0)", &["4"]),
        ("minimize((x - 1)^2, x); minimize((x - 1)^2 + y^2, [x, y])", &["ambiguous"]),
        ("minimize(xy + z^2, {x >= 1, y >= 2}) + 0", &["2"]),
    ]);
}
