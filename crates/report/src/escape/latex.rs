//! Any text as LaTeX.

use unicode_normalization::UnicodeNormalization;

/// The raised and the lowered characters that are not in the Latin font, as in `0ⁿ1ⁿ`.
const RAISED: &str = "⁰⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴿ";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";

/// The text, safe in a paragraph. A character that `pdflatex` cannot set appears as `[U+0416]`.
pub(crate) fn escape_latex(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', c]),
            '\\' => escaped += r"\textbackslash{}",
            '^' => escaped += r"\textasciicircum{}",
            '~' => escaped += r"\textasciitilde{}",
            '`' => escaped += r"\textasciigrave{}",
            // These would join a neighbour in a ligature, or begin an optional argument.
            '<' | '>' | '[' | ']' => escaped.extend(['{', c, '}']),
            '-' | ',' | '\'' if escaped.ends_with(c) => escaped.extend(['{', '}', c]),
            '\n' | '\t' => escaped.push(' '),
            ' '..='~' => escaped.push(c),
            _ if is_in_latin_font(c) => escaped.push(c),
            _ if RAISED.contains(c) || LOWERED.contains(c) => {
                let place = if RAISED.contains(c) { "super" } else { "sub" };
                let plain = c.nfkc().collect::<String>().replace('−', "-");
                escaped += &format!("\\text{place}script{{{plain}}}");
            }
            _ => match math_command(c) {
                Some(command) => escaped += &format!("\\ensuremath{{\\{command}}}"),
                None => escaped += &format!("{{[}}U+{:04X}{{]}}", u32::from(c)),
            },
        }
    }
    escaped
}

fn is_in_latin_font(c: char) -> bool {
    let is_latin = matches!(c, '¡'..='ž' | 'Ș'..='ț') && !"\u{ad}ĦħĸĿŀŉŦŧ".contains(c);
    is_latin || "–—‘’“”„…•€".contains(c)
}

fn math_command(c: char) -> Option<&'static str> {
    const SIGNS: &str = "αβγδεϵζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ→←↔⇒∧∨∀∃∪∩∈∅≤≥≠≡∗⊕⊤⊥⟨⟩∣∉⊆⊂⋅∞";
    const COMMANDS: &str = "alpha beta gamma delta varepsilon epsilon zeta eta theta iota kappa \
        lambda mu nu xi pi rho sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi \
        Pi Sigma Phi Psi Omega to leftarrow leftrightarrow Rightarrow land lor forall exists cup \
        cap in emptyset le ge ne equiv ast oplus top bot langle rangle mid notin subseteq subset cdot infty";
    let mut pairs = SIGNS.chars().zip(COMMANDS.split(' '));
    pairs.find_map(|(sign, command)| (sign == c).then_some(command))
}
