use crate::diagnostic::Code;
use crate::notation::Options;
use crate::notation::drawn::tests::{assert_outlines, assert_refusals, outline, reading};

fn picture(body: &str) -> String {
    format!("\\begin{{tikzpicture}}[auto]\n{body}\n\\end{{tikzpicture}}")
}

/// A picture in which `p` starts and `q` accepts.
fn two_states(body: &str) -> String {
    picture(&format!(r"\node[state,initial] (p) {{$p$}}; \node (q) [state, accepting, right=of p] {{q}}; {body}"))
}

#[test]
fn paths_are_followed_as_tikz_draws_them() {
    let cases = [
        (r"\path (p) edge [loop above] node {$a$} () edge node[above] {b} (q);", "; p a p; p b q"),
        (r"\draw (p) to [bend left] node {\texttt{a}} (q) -- node {b} (p);", "; p a q; q b p"),
        (r"\draw (p) edge node {$a,\varepsilon$} (q);", "; p a q; p ε q"),
        (r"\draw (p) edge node[align=left] {$a$ \\ $b$} (q);", "; p a q; p b q"),
        (r"\draw (p) edge node {\shortstack{{a},~{b}\\[2pt]\#}} (q);", "; p a q; p b q; p # q"),
        (r"\draw (p) edge[loop below] node {a} (q);", "; p a p ?"),
        (r"\draw (p) edge[loop below] node {a} (nowhere);", "; p a p"),
        (r"\draw[loop above] (q) to node {a} (q);", "; q a q"),
        (r"\draw[<-] (p.north) .. controls +(1,1) and (2,2) .. node {a} (q.22.5);", "; q a p"),
        (r"\draw (p) edge[{Stealth[length=2mm]}-latex] node {a} (q);", "; p a q; q a p"),
        (r#"\draw (p) edge["a"' sloped] (q) (q) to[edge label=b] (p);"#, "; p a q; q b p"),
        (r"\draw[->] (p) -- ++(0,1) -| (q) node[pos=.2] {a};", "; p a q"),
        (r"\draw (p) edge[backwards] node {a} (q);", "; p a q ?"),
        (r"\node[circle,draw] at (p) {};", " ?"),
        (r"\pause \draw (p) -> node {a} (q);", "; p a q"),
        (r"\node[state, initial text] (r) {};", " r"),
        (r"\node[draw] {a framed caption};", ""),
        (r"\draw (p) edge (q) node {a};", "; p a q ?"),
        (r"\begin{scope}[<-] \path (p) edge node {a} (q); \end{scope} \path (p) edge node {b} (q);", "; q a p; p b q"),
        ("% \\path (p) edge node {a} (q);\n\\iffalse \\fill x \\fi \\path (p) -- (q);", ""),
        (r"\def\e{\lambda} \newcommand{\s}[1]{\mathtt{#1}} \path (p) edge node {$\e,\s a$} (q)", "; p ε q; p a q"),
        (r"\node at (0,1) {a caption; no state}; \draw (0,0) rectangle (1,1);", ""),
    ];
    for (body, moves) in cases {
        assert_outlines(&[(two_states(body), &format!(">p *q{moves}"))]);
    }
}

#[test]
fn marks_come_from_options_styles_and_arrows() {
    let state = r"\node[state,accepting] (p) {};";
    assert_outlines(&[
        (picture(r"\node[state,initial above] (p) {}; \node[state,initial text=,accepting below] (q) {};"), ">p *q"),
        (picture(&format!(r"{state} \node[left of=p] (s) {{}}; \draw[->] (s) to (p);")), ">*p"),
        (picture(&format!(r"{state} \draw[<-] (p) -- node {{start}} ++(-1,0);")), ">*p"),
        (picture(&format!(r"{state} \draw[->] ([xshift=-1cm]p.west) -- (p.west);")), ">*p"),
        (picture(&format!(r"{state} \coordinate (s) at (-1,0); \path (s) edge (p);")), ">*p"),
        (r"\tikzset{fin/.style={state,accepting}}".to_owned() + &picture(r"\node[fin,initial] (p) {};"), ">*p"),
        (picture(r"\tikzstyle{every state}+=[double] \node[state,initial] (p) {};"), ">*p"),
        (picture(r"{[nodes={accepting}] \node[state] (q) {};} \node[state,initial] (p) {};"), "*q >p"),
        (picture(r"\matrix[row sep=1cm] { \node[state,initial] (p) {}; & \node[state,double] (q) {}; \\ };"), ">p *q"),
        (picture(r"\node[circle,draw,double,initial] (p) {x}; \node[state] (q) {x};"), ">*p q"),
        (picture(r"\node[state,accepting,initial,fancy] (p) {};"), ">*p ?"),
        (format!(r"\url{{a%20b}} \path{{c}} {}", two_states("").replace("{tikz", " {tikz")), ">p *q"),
        (r"\node[state,initial,accepting] (p) {$q_0$};".into(), ">*q0"),
        (
            format!(r"\documentclass{{article}}\begin{{document}} 5\% of {} \end{{document}} \node", two_states("")),
            ">p *q",
        ),
    ]);
}

#[test]
fn loops_are_unrolled() {
    let cases = [
        (r"\foreach \f/\t/\l in {p/q/{a,b}, q/p/c} \path (\f) edge node {$\l$} (\t);", "; p a q; p b q; q c p"),
        (r"\foreach \i in {3,...,1} { \node[state] (s\i) {$s_\i$}; }", " s3 s2 s1"),
        (r"\foreach \i in {0,2,...,5} \foreach \j in {a} \node[state] (\i\j) {};", " 0a 2a 4a"),
        (
            r"\def\x{z} \foreach \x [count=\n] in {p,q} \path (\x) edge node {\n} (p); \node[state] (\x) {};",
            " z; p 1 p; q 2 p",
        ),
    ];
    for (body, more) in cases {
        assert_outlines(&[(two_states(body), &format!(">p *q{more}"))]);
    }
}

#[test]
fn markup_is_markup_whatever_the_alphabet() {
    let options = Options { alphabet: r"a$\".parse().ok(), ..Options::default() };
    let text = two_states(r"\path (p) edge node {$a$} (q) edge node {\$, $\backslash$} (p);");
    assert_eq!(outline(&reading(&text, &options)), r">p *q; p a q; p $ p; p \ p");
}

#[test]
fn positions_are_kept() {
    let text = picture(r"\node[state,initial] at (1,0) (p) {}; \node[state,below of=p] (q) {};");
    let found = reading(&text, &Options::default());
    let machine = found.object.machine().unwrap();
    let places: Vec<_> = machine.ids().map(|id| machine.state(id).position.unwrap()).collect();
    assert!(places[0].x > 0.0 && places[0].x == places[1].x && places[0].y < places[1].y, "{places:?}");
}

const DESIGNED: &str = r"\tikzstyle{every node}+=[inner sep=0pt]
    \draw [black] (10,-10) circle (3); \draw (10,-10) node {$p$};
    \draw [black] (30,-10) circle (3); \draw [black] (30,-10) circle (2.4);
    \draw [black] (1,-10) -- (7,-10); \fill [black] (7,-10) -- (6.2,-9.5) -- (6.2,-10.5);";

#[test]
fn the_designers_export_is_read_from_its_geometry() {
    let arrow = |shaft: &str, tip: &str| {
        picture(&format!(r"{DESIGNED} \draw [black] {shaft}; \fill {tip}; \draw (0,0) node [above] {{$a$}};"))
    };
    assert_outlines(&[
        (arrow("(13,-10) -- (27,-10)", "(27,-10) -- (26.2,-9.5) -- (26.2,-10.5)"), ">p *n1; p a n1"),
        (arrow("(10,-7) arc (180:0:10)", "(30,-7) -- (29.5,-6.2) -- (30.5,-6.2)"), ">p *n1; p a n1"),
        (arrow("(10,-7) arc (180:0:10)", "(10,-7) -- (9.5,-6.2) -- (10.5,-6.2)"), ">p *n1; n1 a p"),
        (arrow("(8.677,-7.32) arc (234:-54:2.25)", "(11.32,-7.32) -- (12.2,-6.97) -- (11.39,-6.38)"), ">p *n1; p a p"),
    ]);
    let unclear = [
        (arrow("(13,-10) -- (20,-10)", "(20,-10) -- (19.2,-9.5) -- (19.2,-10.5)"), "points at no state"),
        (arrow("(20,-10) -- (27,-10)", "(27,-10) -- (26.2,-9.5) -- (26.2,-10.5)"), "where no state is"),
        (picture(&format!(r"{DESIGNED} \draw (13,-10) -- (27,-10);")), "no arrowhead"),
    ];
    assert_refusals(Code::Unsupported, &unclear);
}

#[test]
fn what_is_not_understood_is_refused() {
    let unclear = [
        (two_states(r"\foreach \x in {a,...,c} \node[state] (\x) {};"), r"\foreach"),
        (two_states(r"\foreach \x [evaluate=\x as \y using \x+1] in {1} {}"), r"\foreach"),
        (two_states(r"\def\x{p} \pgfmathtruncatemacro{\x}{1+1} \draw (p) edge node {a} (\x);"), "worked out"),
        (two_states(r"\draw (p) edge node {$\begin{bmatrix} 0 \\ 1 \end{bmatrix}$} (q);"), "(0 1)"),
        (two_states(r"\draw (p) edge node {$\left[\substack{0 \\ 1}\right]$} (q);"), "0 1"),
        (two_states(r"\mymove{p}{q}"), r"\mymove"),
        (two_states(r"\draw (q) circle (1);"), "circle"),
        (two_states(r"(p) edge node {a} (q);"), "(p)"),
        (two_states(r"\draw (p) edge node {} (q);"), "no label"),
        (two_states(r"\draw (p) edge node {$a, A \to AA$} (q);"), "pushdown"),
        (two_states(r"\draw (p) edge node {$0 \cup 10$} (q);"), "regex"),
        (two_states(r"\draw (p) edge node {$a,\dots,z$} (q);"), "dots"),
        (two_states(r"\draw (p) edge node {$\emptyset$} (q);"), "regex"),
        (two_states(r"\draw[->] (0,0) -- (1,1);"), "touches no state"),
        (two_states(r"\node[state,final,fancy] (r) {};"), "`final`"),
        (two_states(r"\node (r) {$\cdots$}; \draw (p) edge node {a} (r);"), "dots"),
        (two_states(r"\tikzset{x/.style={x}} \node[x] {};"), "itself"),
        (two_states(r"\def\x{\x} \node {\x};"), "itself"),
        (two_states("") + &two_states(""), "more than one"),
        (picture(r"\node[state] (p) {};"), "no start state"),
        (picture(""), "no states"),
    ];
    assert_refusals(Code::Unsupported, &unclear);
    assert_refusals(Code::Syntax, &[(two_states(r"\draw (p) edge node {a} (r);"), "called `r`")]);
}
