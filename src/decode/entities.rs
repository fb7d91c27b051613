//! The names and numbers by which HTML writes signs.

/// Each name is followed by its sign.
const ENTITIES: &str = "amp& lt< gt> quot\" apos' nbsp\u{a0} ensp\u{a0} emsp\u{a0} thinsp\u{a0} shy\u{ad} zwnj\u{200c} \
    epsilon\u{3b5} epsi\u{3b5} varepsilon\u{3f5} epsiv\u{3f5} lambda\u{3bb} Lambda\u{39b} Sigma\u{3a3} sigma\u{3c3} \
    delta\u{3b4} Delta\u{394} alpha\u{3b1} beta\u{3b2} gamma\u{3b3} Gamma\u{393} phi\u{3c6} Phi\u{3a6} sum∑ part∂ \
    empty∅ emptyset∅ varnothing∅ Oslash\u{d8} oslash\u{f8} cup∪ cap∩ or∨ and∧ not¬ isin∈ perp⊥ le≤ ge≥ ne≠ \
    rarr→ rightarrow→ larr← harr↔ rArr⇒ middot· sdot⋅ bull• deg° compfn∘ lowast∗ ast* plus+ minus− times× \
    sup1¹ sup2² sup3³ vert| mid∣ lpar( rpar) lbrace{ rbrace} comma, num# ndash– mdash— hellip… prime′ \
    lsquo‘ rsquo’ ldquo“ rdquo” laquo« raquo» szlig\u{df} aring\u{e5} Aring\u{c5} \
    equiv≡ asymp≈ approx≈ cong≅ sim∼ leq≤ geq≥ plusmn± divide÷ infin∞ forall∀ exist∃ in∈ notin∉ ni∋ sub⊂ sup⊃ sube⊆ \
    supe⊇ subset⊂ subseteq⊆ nsub⊄ setminus∖ oplus⊕ otimes⊗ prod∏ radic√ there4∴ vdash⊢ lang⟨ rang⟩ langle⟨ rangle⟩ \
    uarr↑ darr↓ lArr⇐ hArr⇔ leftarrow← Rightarrow⇒ longrightarrow⟶ mapsto↦ check✓ cross✗ star☆ starf★ square□ \
    zeta\u{3b6} eta\u{3b7} theta\u{3b8} kappa\u{3ba} mu\u{3bc} nu\u{3bd} xi\u{3be} pi\u{3c0} rho\u{3c1} tau\u{3c4} \
    chi\u{3c7} psi\u{3c8} omega\u{3c9} varphi\u{3d5} Epsilon\u{395} Theta\u{398} Pi\u{3a0} Psi\u{3a8} Omega\u{3a9} \
    lbrack[ rbrack] lsqb[ rsqb] lcub{ rcub} verbar| bsol\\ sol/ lowbar_ Hat^ grave` equals= colon: semi; period. \
    excl! quest? dollar$ percnt% commat@ Prime″ acute´ sect§ para¶ copy© reg® trade™ euro€ dagger† frac12½ iexcl¡ \
    iquest¿ ordf\u{aa} ordm\u{ba} bdquo„ sbquo‚ aelig\u{e6} AElig\u{c6} oelig\u{153} zwj\u{200d}";

/// The endings of the names of accented letters, as in `&eacute;`, and their combining marks.
const ACCENTS: [(&str, char); 6] = [
    ("grave", '\u{300}'),
    ("acute", '\u{301}'),
    ("circ", '\u{302}'),
    ("tilde", '\u{303}'),
    ("uml", '\u{308}'),
    ("cedil", '\u{327}'),
];

fn entity(name: &str) -> Option<char> {
    if let Some(number) = name.strip_prefix('#') {
        let (digits, radix) = number.strip_prefix(['x', 'X']).map_or((number, 10), |hex| (hex, 16));
        return char::from_u32(u32::from_str_radix(digits, radix).ok()?);
    }
    let listed = ENTITIES.split(' ').find_map(|entry| entry.strip_prefix(name)?.parse().ok());
    listed.filter(|sign: &char| !sign.is_ascii_alphanumeric()).or_else(|| {
        let (_, mark) = ACCENTS.iter().find(|(ending, _)| name.get(1..) == Some(ending))?;
        unicode_normalization::char::compose(name.chars().next()?, *mark)
    })
}

/// Replaces entities such as `&epsilon;`, or gives the first one that is unknown.
pub fn unescape(text: &str) -> Result<String, &str> {
    let mut plain = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(at) = rest.find('&') {
        plain += &rest[..at];
        rest = &rest[at..];
        let length = 1 + rest[1..].bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'#').count();
        if length > 2 && rest[length..].starts_with(';') {
            plain.push(entity(&rest[1..length]).ok_or(&rest[..=length])?);
            rest = &rest[length + 1..];
        } else {
            plain.push('&');
            rest = &rest[1..];
        }
    }
    Ok(plain + rest)
}
