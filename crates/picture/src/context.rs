//! Settles close calls by the picture's own habits. Where `X` is followed by a digit ten times and
//! never by a capital, a glyph after it that is `5` or `S` is `5`.

use std::collections::HashMap;

use crate::page::{Glyph, Line};

/// Glyphs this sure are the evidence, and are left as they are.
const SURE: f32 = 0.95;
/// The most that habits may change the odds, so that a close call stays a doubtful one.
const MOST_SWAY: f32 = 12.0;

/// What a character counts as beside its neighbour: its sort, or itself if it is a sign.
fn sort(character: char) -> char {
    match character {
        '0'..='9' => '0',
        'A'..='Z' => 'A',
        'a'..='z' => 'a',
        other => other,
    }
}

/// A neighbour and a glyph: which side, the neighbour itself, and the glyph's sort.
type Pair = (usize, char, char);

fn pairs(glyphs: &[Glyph], at: usize, character: char) -> [Pair; 2] {
    let neighbour = |at: usize| glyphs.get(at).map_or(' ', |glyph| glyph.character);
    [(0, neighbour(at.wrapping_sub(1)), sort(character)), (1, neighbour(at + 1), sort(character))]
}

pub(crate) fn settle(lines: &mut [Line]) {
    let mut counts: HashMap<Pair, f32> = HashMap::new();
    for glyphs in lines.iter().map(|line| &line.glyphs) {
        for (at, glyph) in glyphs.iter().enumerate().filter(|(_, it)| it.confidence >= SURE) {
            for pair in pairs(glyphs, at, glyph.character) {
                *counts.entry(pair).or_default() += 1.0;
            }
        }
    }
    for glyphs in lines.iter_mut().map(|line| &mut line.glyphs) {
        for at in 0..glyphs.len() {
            if glyphs[at].confidence >= SURE {
                continue;
            }
            // Anything may stand beside a space.
            let seen = |character| -> f32 {
                let telling = pairs(glyphs, at, character).into_iter().filter(|it| it.1 != ' ');
                telling.map(|pair| counts.get(&pair).unwrap_or(&0.0) + 0.5).product()
            };
            let sway = seen(glyphs[at].runner_up) / seen(glyphs[at].character);
            reweigh(&mut glyphs[at], sway.clamp(1.0, MOST_SWAY));
        }
    }
}

/// Multiplies the runner-up's odds, which may put it first.
fn reweigh(glyph: &mut Glyph, sway: f32) {
    let (first, second) = (glyph.confidence, glyph.runner_up_confidence * sway);
    let scale = (glyph.confidence + glyph.runner_up_confidence) / (first + second);
    // Spaces have set the line's ends and what counts as unread ink.
    if second > first && glyph.character != ' ' && glyph.runner_up != ' ' {
        std::mem::swap(&mut glyph.character, &mut glyph.runner_up);
        (glyph.confidence, glyph.runner_up_confidence) = (second * scale, first * scale);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::page::{Area, Room};

    /// Each `?` is `S` at 70% and `5` at 30%.
    fn settled(text: &str) -> String {
        let close = Glyph {
            character: 'S',
            confidence: 0.7,
            runner_up: '5',
            runner_up_confidence: 0.3,
            ..Glyph::SPACE
        };
        let glyph =
            |character| if character == '?' { close } else { Glyph { character, ..Glyph::SPACE } };
        let (glyphs, area, room) =
            (text.chars().map(glyph).collect(), Area::default(), Room::default());
        let mut lines = [Line { glyphs, indent: 0, after_gap: false, area, pitch: 8.0, room }];
        settle(&mut lines);
        lines[0].text()
    }

    #[test]
    fn a_close_call_follows_the_habits_of_the_picture() {
        assert_eq!(settled("X1 X2 X3 X? ?"), "X1 X2 X3 X5 S");
        assert_eq!(settled("XA XB X1 X?"), "XA XB X1 XS");
        assert_eq!(settled("3. 4. ?."), "3. 4. 5.");
    }
}
