//! The ways in which a list writes its numbers.

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Numeral {
    #[default]
    Decimal,
    LowerLetter,
    UpperLetter,
    LowerRoman,
    UpperRoman,
    Bullet,
}

impl Numeral {
    /// A bullet has no number. Digits stand in for what letters cannot write, such as 0.
    pub fn write(self, value: i32) -> Option<String> {
        let number = match (self, value) {
            (Numeral::Bullet, _) => return None,
            (Numeral::LowerLetter | Numeral::UpperLetter, 1..=260) => letters(value as usize - 1),
            (Numeral::LowerRoman | Numeral::UpperRoman, 1..4000) => roman(value),
            _ => value.to_string(),
        };
        Some(if matches!(self, Numeral::UpperLetter | Numeral::UpperRoman) { number.to_uppercase() } else { number })
    }
}

/// After `z` come `aa` and `bb`, as in Word.
fn letters(index: usize) -> String {
    char::from(b'a' + (index % 26) as u8).to_string().repeat(index / 26 + 1)
}

fn roman(mut value: i32) -> String {
    let worths = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    let mut number = String::new();
    for (sign, worth) in "m cm d cd c xc l xl x ix v iv i".split(' ').zip(worths) {
        number += &sign.repeat((value / worth) as usize);
        value %= worth;
    }
    number
}
