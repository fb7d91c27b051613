//! The words that people put around a problem's number.

use super::Words;
use crate::text::is_among;

/// Whether a word says that the next number is a problem's. Like all words here, it has been folded by [`Words`].
pub fn means_problem(word: &str) -> bool {
    const PROBLEM: &str = "problem prob question ques exercise task aufgabe exercice ejercicio problema pregunta questao \
                           exercicio esercizio opgave uppgift oppgave zadanie soru задание задача упражнение";
    is_among(word, PROBLEM)
}

/// Whether a word says that an answer follows, and not only the work on it.
pub fn means_answer(word: &str) -> bool {
    is_among(
        word,
        "answer ans result antwort ergebnis respuesta resposta reponse risposta antwoord cevap ответ 答 答案",
    )
}

/// Whether a word says that the question is over, and the student's own work begins.
pub fn means_solution(word: &str) -> bool {
    means_answer(word) || is_among(word, "solution sol soln losung solucion solucao soluzione oplossing решение 解")
}

/// Whether a word says that the next number counts something within an answer.
pub fn means_detail(word: &str) -> bool {
    const DETAILS: &str = "step case figure fig table theorem lemma definition corollary claim state rule line grammar \
                           type level round attempt try option method schritt fall paso caso etape шаг";
    is_among(word, DETAILS)
}

/// Whether a word is short for one that [`means_problem`], or for something else.
pub fn may_mean_problem(word: &str) -> bool {
    means_problem(word) || is_among(word, "q p qn ex no nr part")
}

/// Whether a word says that the next number is not a problem's.
pub fn means_other(word: &str) -> bool {
    const OTHERS: &str = "hw homework assignment lab ps pset set sheet week blatt v version draft copy attempt \
                          page img step group temp tmp backup chap faq seq";
    is_among(word, OTHERS)
}

/// Whether a name says nothing of whose it is: `hw1`, `final (2)`, `my answers`.
pub fn is_impersonal(name: &str) -> bool {
    const PLAIN: &str = "my the all of answer answers ans solution solutions sol submission submissions export \
                         download downloads archive class students files src work final new old fixed drafts \
                         untitled document dfa nfa fa regex re grammar automaton automata jflap images txt jff";
    let words = Words::new(name);
    // A group has a number where a person has a name.
    let is_plain = |word: &str| word != "group" && (is_among(word, PLAIN) || means_other(word) || means_problem(word));
    (0..words.count()).all(|at| is_plain(words.word(at)) || (at > 0 && words.is_number(at) && words.word(at).len() < 3))
}
