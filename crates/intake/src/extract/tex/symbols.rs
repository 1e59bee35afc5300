//! The commands that print a sign, set an accent, or only shape the page.

pub(super) fn symbol(name: &str) -> Option<&'static str> {
    Some(match name {
        "to" | "rightarrow" | "longrightarrow" | "rarr" | "textrightarrow" | "mapsto"
        | "longmapsto" => " → ",
        "Rightarrow" | "Longrightarrow" | "implies" | "rArr" => " ⇒ ",
        "Coloneqq" => " ::= ",
        "coloneqq" => " := ",
        "mid" | "vert" | "lvert" | "rvert" | "textbar" | "alt" | "shortmid" => " | ",
        "epsilon" | "varepsilon" | "eps" | "textepsilon" => "ε",
        "emptyset" | "varnothing" => "∅",
        "prime" | "textquotesingle" | "lq" | "rq" => "'",
        "textquotedbl" => "\"",
        "lbrace" | "textbraceleft" => "{",
        "rbrace" | "textbraceright" => "}",
        "lbrack" => "[",
        "rbrack" => "]",
        "lparen" => "(",
        "rparen" => ")",
        "textless" | "lt" => "<",
        "rangle" | "textgreater" | "gt" => ">",
        "textunderscore" => "_",
        "backslash" | "setminus" | "textbackslash" => "\\",
        "ast" | "textasteriskcentered" => "*",
        "textdollar" => "$",
        "colon" => ":",
        "sim" | "textasciitilde" => "~",
        "textasciicircum" => "^",
        "dots" | "ldots" | "cdots" | "vdots" | "dotsc" | "textellipsis" => "...",
        "space" | "enspace" | "thinspace" => " ",
        "quad" | "qquad" | "hfill" => "  ",
        _ => {
            let mut pairs = SIGNS.split(' ').filter_map(|pair| pair.split_once('='));
            return pairs.find(|pair| pair.0 == name).map(|pair| pair.1);
        }
    })
}

const SIGNS: &str = "alpha=α beta=β gamma=γ delta=δ zeta=ζ eta=η theta=θ iota=ι kappa=κ lambda=λ \
    mu=μ nu=ν xi=ξ pi=π rho=ρ sigma=σ tau=τ phi=φ varphi=φ chi=χ psi=ψ omega=ω Gamma=Γ Delta=Δ \
    Theta=Θ Lambda=Λ Xi=Ξ Pi=Π Sigma=Σ Phi=Φ Psi=Ψ Omega=Ω ell=ℓ times=× cdot=· div=÷ star=⋆ \
    circ=∘ bullet=• pm=± oplus=⊕ otimes=⊗ land=∧ wedge=∧ lor=∨ vee=∨ neg=¬ lnot=¬ top=⊤ bot=⊥ \
    in=∈ notin=∉ cup=∪ cap=∩ subset=⊂ subseteq=⊆ le=≤ leq=≤ ge=≥ geq=≥ ne=≠ neq=≠ equiv=≡ \
    forall=∀ exists=∃ infty=∞ vdash=⊢ dashv=⊣ leftarrow=← gets=← Leftarrow=⇐ leftrightarrow=↔ \
    iff=⇔ Leftrightarrow=⇔ downarrow=↓ Downarrow=⇓ uparrow=↑ leadsto=⇝ rightsquigarrow=⇝ \
    square=□ Box=□ blacksquare=■ qed=□ checkmark=✓ sharp=♯ dagger=† triangleright=▷ textbullet=• \
    LaTeX=LaTeX TeX=TeX i=i";

pub(super) fn accent(name: &str) -> Option<char> {
    Some(match name {
        "bar" | "overline" | "=" => '\u{304}',
        "hat" | "widehat" | "^" => '\u{302}',
        "tilde" | "widetilde" | "~" => '\u{303}',
        "dot" | "." => '\u{307}',
        "ddot" | "\"" => '\u{308}',
        "acute" | "'" => '\u{301}',
        "grave" | "`" => '\u{300}',
        "breve" | "u" => '\u{306}',
        "check" | "v" => '\u{30C}',
        "mathring" => '\u{30A}',
        "vec" => '\u{20D7}',
        "c" => '\u{327}',
        "textcommabelow" => '\u{326}',
        _ => return None,
    })
}

/// How many arguments say only how or where something is set.
pub(super) fn layout_arguments(name: &str) -> Option<usize> {
    const BY_COUNT: [&str; 4] = [
        "noindent indent centering raggedright hline toprule midrule bottomrule maketitle newpage \
         clearpage pagebreak tableofcontents displaystyle textstyle scriptstyle nonumber notag big \
         Big bigg Bigg bigl bigr Bigl Bigr biggl biggr bigm middle limits tiny scriptsize \
         footnotesize small normalsize large Large LARGE huge Huge bf it tt rm sf sc em bfseries \
         itshape ttfamily rmfamily sffamily normalfont smallskip medskip bigskip vfill today relax \
         xspace protect strut allowbreak allowdisplaybreaks qedhere endhead endfirsthead appendix \
         textwidth linewidth ensuremath mathbf mathit mathrm mathsf mathtt mathnormal mathrel \
         mathbin mathord mathop boldsymbol bm operatorname emph centerline smash \
         mathclap mathrlap mathllap",
        "hspace vspace label ref eqref pageref cref autoref cite tag cline cmidrule usepackage \
         documentclass pagestyle thispagestyle input include includepdf lstinputlisting \
         verbatiminput phantom hphantom vphantom rowcolor cellcolor raisebox scalebox parbox lstset \
         require bibliography bibliographystyle bibitem noalign",
        "setlength addtolength setcounter rule resizebox multirow inputminted fontsize",
        "addcontentsline",
    ];
    BY_COUNT.iter().position(|names| names.split(' ').any(|it| it == name))
}
