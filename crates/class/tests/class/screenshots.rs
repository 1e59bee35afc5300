//! Random answers, drawn in fonts that training never saw, at random sizes and in random themes.

use std::fs;

use cnfgrade_class::{Class, Options, Record};
use cnfgrade_convert::{EmptyWord, Method, work};
use cnfgrade_grade::Verdict;
use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol};
use cnfgrade_intake::pdf_text;
use cnfgrade_notation::write_text;
use cnfgrade_variant::Variant;
use rand::seq::{IndexedRandom, IteratorRandom};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use screenshots::{Canvas, Font, FontFile, HELD_OUT, PROPORTIONAL, Style, draw};

use crate::{GRADER, VARIANTS};

const HEADINGS: [&str; 4] = ["Chomsky normal form:", "Final grammar", "=== CNF ===", ""];
const STRAY_LINES: [&str; 9] = [
    "➜  lab5 python3 main.py",
    "➜  lab4",
    "$ java Main",
    "PS C:\\labs\\lab5> dotnet run",
    "Process finished with exit code 0",
    "Ran 6 tests in 0.002s",
    "[INFO] BUILD SUCCESS",
    "Is in CNF: True",
    "█",
];

/// One student's run.
struct Run<'a> {
    rng: &'a mut ChaCha8Rng,
    variant: &'a Variant,
    result: Grammar,
    font: &'a Font,
}

impl Run<'_> {
    fn text(&mut self) -> String {
        let (rng, gap) = (&mut *self.rng, ["", " "]);
        let (gap, arrow) = (gap.choose(rng).unwrap(), ["->", "→"].choose(rng).unwrap());
        let right = |rule: &&Rule| Vec::from_iter(rule.right.iter().map(Symbol::name)).join(gap);
        let groups = self.result.by_left().into_iter();
        let groups = groups.map(|(left, rules)| (left, Vec::from_iter(rules.iter().map(right))));
        let each = groups.clone().flat_map(|(left, all)| all.into_iter().map(move |it| (left, it)));
        let rules: String = match rng.random_range(0..5) {
            0 => each.map(|(left, right)| format!("{left} {arrow} {right}\n")).collect(),
            1 => {
                let numbered = each.zip(1..).map(|((l, r), n)| format!("  {n}. {l} {arrow} {r}\n"));
                format!("P = {{\n{}}}\n", String::from_iter(numbered))
            }
            2 => groups.map(|(left, all)| format!("{left}: ['{}']\n", all.join("', '"))).collect(),
            _ => {
                groups.map(|(left, all)| format!("{left} {arrow} {}\n", all.join(" | "))).collect()
            }
        };
        format!("{}\n{rules}", HEADINGS.choose(rng).unwrap())
    }

    fn draw(&mut self, text: &str) -> Canvas {
        draw(text, self.font, &Style::random(self.rng)).canvas
    }

    fn whole(&mut self) -> Vec<u8> {
        let text = self.text();
        let canvas = self.draw(&text);
        if self.rng.random_bool(0.15) { canvas.jpeg(80) } else { canvas.png() }.unwrap()
    }

    fn cropped(&mut self) -> Vec<u8> {
        let input = format!("Input:\n{}\n", write_text(&self.variant.grammar));
        let text = if self.rng.random_bool(0.3) { input + &self.text() } else { self.text() };
        let canvas = self.draw(&text);
        let mut cut = |length: usize, odds: f64| match self.rng.random_bool(odds) {
            true => self.rng.random_range(0..length * 9 / 20),
            false => 0,
        };
        let (width, height) = (canvas.width, canvas.height);
        let columns = cut(width / 2, 0.3)..width - cut(width, 0.5);
        canvas.crop(columns, cut(height, 0.4)..height - cut(height, 0.5)).png().unwrap()
    }

    fn blurred(&mut self) -> Vec<u8> {
        let text = self.text();
        let mut canvas = self.draw(&text).scale(self.rng.random_range(0.55..1.2));
        for _ in 0..self.rng.random_range(1..=3) {
            canvas = canvas.blur(self.rng.random_range(0.05..0.3));
        }
        canvas.jpeg(self.rng.random_range(15..90)).unwrap()
    }

    fn with_stray_lines(&mut self) -> Vec<u8> {
        let mut lines: Vec<String> = self.text().lines().map(str::to_owned).collect();
        for _ in 0..self.rng.random_range(1..=2) {
            let places = [0, lines.len(), lines.len(), self.rng.random_range(0..lines.len())];
            let place = *places.choose(self.rng).unwrap();
            lines.insert(place, STRAY_LINES.choose(self.rng).unwrap().to_string());
        }
        self.draw(&lines.join("\n")).png().unwrap()
    }
}

/// A right answer, with helpers named in one of the usual ways.
fn right_answer(variant: &Variant, rng: &mut ChaCha8Rng) -> Grammar {
    let result = work(&variant.grammar, &Method::lab(), EmptyWord::Drop).unwrap().result().clone();
    let (given, prefix) = (variant.grammar.nonterminals(), ["X", "Y", "N", "T_", "Z"].choose(rng));
    let helpers: Vec<_> =
        result.nonterminals().into_iter().filter(|it| !given.contains(it)).collect();
    result.renamed(|name| match helpers.iter().position(|it| *it == name) {
        Some(number) => NonTerminal::new(format!("{}{number}", prefix.unwrap())),
        None => name.clone(),
    })
}

/// One rule is lost or has its symbols swapped, in a way that matters.
fn wrong_answer(variant: &Variant, rng: &mut ChaCha8Rng) -> Grammar {
    let right = right_answer(variant, rng);
    loop {
        let mut rules: Vec<Rule> = right.rules().iter().cloned().collect();
        let place = rng.random_range(0..rules.len());
        if rng.random_bool(0.5) {
            rules[place].right.reverse()
        } else {
            drop(rules.remove(place))
        }
        let wrong = Grammar::new(right.start().clone(), rules);
        let verdict = GRADER.assess_text("", &variant.id, "", &write_text(&wrong)).verdict;
        if verdict == Verdict::Incorrect && wrong.by_left().len() == right.by_left().len() {
            return wrong;
        }
    }
}

/// Grades so many reports that have their result in a picture, and counts the verdicts that are
/// `truth`. It fails on any other verdict but `needs-review`.
fn decided(
    count: u64,
    truth: Verdict,
    fonts: &[FontFile],
    picture: fn(&mut Run) -> Vec<u8>,
) -> usize {
    let fonts: Vec<Font> = fonts.iter().map(|file| Font::load(file).unwrap()).collect();
    let class = tempfile::tempdir().unwrap();
    for seed in 0..count {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let variant = VARIANTS.iter().choose(rng).unwrap();
        let answer = if truth == Verdict::Correct { right_answer } else { wrong_answer };
        let (result, font) = (answer(variant, rng), fonts.choose(rng).unwrap());
        let folder = class.path().join(format!("seed-{seed}"));
        let report = format!(
            "# Chomsky normal form\n\nVariant {}\n\n## Result\n\n![](run.png)\n",
            variant.id
        );
        fs::create_dir(&folder).unwrap();
        fs::write(folder.join("report.md"), report).unwrap();
        fs::write(folder.join("run.png"), picture(&mut Run { rng, variant, result, font }))
            .unwrap();
    }
    let opened = Class::open(class.path(), &GRADER, &pdf_text, &Options::default()).unwrap();
    let records = opened.grade(|record| record).students;
    for record in records.iter().filter(|it| it.result.verdict != truth) {
        let Record { result, text, .. } = record.clone();
        let story = format!("{}\n{}", crate::summary(record.clone()), text.unwrap_or_default());
        assert_eq!(result.verdict, Verdict::NeedsReview, "{story}");
    }
    let decided = records.iter().filter(|it| it.result.verdict == truth).count();
    println!("{decided} of {count} {truth} answers were decided");
    decided
}

#[test]
#[ignore = "needs the fonts that docs/pictures.md lists"]
fn whole_pictures_are_decided_nine_times_in_ten() {
    let decided = |truth| decided(100, truth, &HELD_OUT, |run| run.whole());
    assert!(decided(Verdict::Correct) + decided(Verdict::Incorrect) >= 180);
}

#[test]
#[ignore = "needs the fonts that docs/pictures.md lists"]
fn no_crop_makes_a_right_answer_incorrect() {
    assert!(decided(300, Verdict::Correct, &HELD_OUT, |run| run.cropped()) < 300);
}

#[test]
#[ignore = "needs the fonts that docs/pictures.md lists"]
fn no_blur_makes_a_right_answer_incorrect() {
    assert!(decided(200, Verdict::Correct, &HELD_OUT, |run| run.blurred()) > 0);
}

#[test]
#[ignore = "needs the fonts that docs/pictures.md lists"]
fn no_stray_line_makes_a_right_answer_incorrect() {
    assert!(decided(150, Verdict::Correct, &HELD_OUT, |run| run.with_stray_lines()) > 0);
}

#[test]
#[ignore = "needs the fonts that docs/pictures.md lists"]
fn proportional_type_goes_to_review() {
    assert_eq!(decided(40, Verdict::Incorrect, &PROPORTIONAL, |run| run.whole()), 0);
}
