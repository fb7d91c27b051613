//! The ways in which lists and headings write their numbers.

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Counting {
    #[default]
    Decimal,
    LowerLetter,
    UpperLetter,
    LowerRoman,
    UpperRoman,
    Bullet,
}

impl Counting {
    /// The counting that begins with this number, as templates show it.
    pub fn beginning_with(first: &str) -> Option<Self> {
        match first {
            "1" => Some(Self::Decimal),
            "a" => Some(Self::LowerLetter),
            "A" => Some(Self::UpperLetter),
            "i" => Some(Self::LowerRoman),
            "I" => Some(Self::UpperRoman),
            _ => None,
        }
    }

    /// A bullet has no number. Digits stand in for what letters cannot write, such as 0.
    pub fn write(self, value: i32) -> Option<String> {
        let number = match (self, value) {
            (Self::Bullet, _) => return None,
            (Self::LowerLetter | Self::UpperLetter, 1..=260) => letters(value as usize - 1),
            (Self::LowerRoman | Self::UpperRoman, 1..4000) => roman(value),
            _ => value.to_string(),
        };
        Some(if matches!(self, Self::UpperLetter | Self::UpperRoman) { number.to_uppercase() } else { number })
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

/// The value of a Roman numeral in small letters. Above `xxxix`, such letters are more likely a word.
pub fn roman_value(numeral: &str) -> Option<u32> {
    let has_roman_digits = numeral.bytes().all(|digit| matches!(digit, b'i' | b'v' | b'x'));
    (1..40).take_while(|_| has_roman_digits).find(|&value| roman(value as i32) == numeral)
}
