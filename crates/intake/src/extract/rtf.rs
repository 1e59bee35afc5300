//! Rich text, which macOS's TextEdit and WordPad save by default.

use std::collections::HashMap;

use encoding_rs::{Encoding, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253};

use super::flow::Flow;
use super::look::{Look, Style};
use super::table::Parting;
use super::{Extracted, Origin, links, once, signs};

mod token;

use token::Token;

const DEEPEST: usize = 256;

pub(super) fn extract(source: &str) -> Extracted {
    let mut flow = Flow::default();
    write(source, &mut flow);
    flow.finish()
}

pub(super) fn write(mut source: &str, flow: &mut Flow) {
    let mut reader = Reader { encoding: WINDOWS_1252, flow, document: Document::default() };
    let (mut group, mut outer) = (Group { fallback: 1, ..Group::default() }, Vec::new());
    let mut depth = 0_usize;
    while let Some(token) = Token::take(&mut source).filter(|_| !reader.flow.is_full()) {
        match token {
            Token::Open => {
                outer.extend((depth < DEEPEST).then_some(group));
                depth += 1;
            }
            Token::Close => {
                depth = depth.saturating_sub(1);
                group = outer.split_off(depth.min(outer.len())).pop().unwrap_or(group);
            }
            Token::Word("*", _) if !once!(r"^\s*\\(shppict|moMath|shpinst)").is_match(source) => {
                reader.unshown(token::take_group(&mut source));
            }
            Token::Word(name @ ("fonttbl" | "colortbl" | "pict" | "object" | "NeXTGraphic"), _) => {
                reader.destination(name, token::take_group(&mut source), group);
            }
            Token::Word(
                "stylesheet" | "info" | "listtext" | "nonshppict" | "shprslt" | "sp",
                _,
            ) => {
                token::take_group(&mut source);
            }
            Token::Word("u", Some(unit)) => {
                let c = char::from_u32(unit.rem_euclid(1 << 16) as u32).unwrap_or('\u{FFFD}');
                reader.text(&c.to_string().replace('\u{2028}', "\n"), group);
                (0..group.fallback).for_each(|_| token::skip_character(&mut source));
            }
            Token::Word(name, number) => reader.word(name, number, &mut group),
            Token::Byte(byte) => reader.byte(byte, group),
            Token::Text(text) => reader.text(text, group),
        }
    }
    reader.follow_table(Group::default());
}

/// What holds until a group ends.
#[derive(Clone, Copy, Default)]
struct Group {
    is_struck: bool,
    is_hidden: bool,
    is_subscript: bool,
    is_in_table: bool,
    colour: Look,
    font: i32,
    /// How many characters stand after `\u` for readers without Unicode.
    fallback: i32,
}

#[derive(Default)]
struct Document {
    colours: Vec<Look>,
    charsets: HashMap<i32, i32>,
    is_table_open: bool,
}

struct Reader<'a> {
    flow: &'a mut Flow,
    encoding: &'static Encoding,
    document: Document,
}

impl Reader<'_> {
    fn word(&mut self, name: &str, number: Option<i32>, group: &mut Group) {
        let (is_on, value) = (number != Some(0), number.unwrap_or_default());
        match name {
            "strike" | "striked" => group.is_struck = is_on,
            "v" | "deleted" => group.is_hidden = is_on,
            "sub" | "nosupersub" | "super" => group.is_subscript = name == "sub",
            "cf" => {
                group.colour =
                    self.document.colours.get(value as usize).copied().unwrap_or_default()
            }
            "plain" => {
                *group = Group {
                    fallback: group.fallback,
                    is_in_table: group.is_in_table,
                    ..Group::default()
                };
            }
            "f" => group.font = value,
            "uc" => group.fallback = value.min(4),
            "ansicpg" => {
                self.encoding = Encoding::for_label(format!("windows-{value}").as_bytes())
                    .unwrap_or(WINDOWS_1252);
            }
            "pard" | "intbl" => group.is_in_table = name == "intbl",
            "cell" => {
                self.follow_table(Group { is_in_table: true, ..*group });
                self.flow.start_cell();
            }
            "row" => {
                self.flow.start_row();
                self.flow.start_cell();
            }
            "par" | "line" | "\n" => self.text("\n", *group),
            "tab" | "~" => self.text(" ", *group),
            "lquote" | "rquote" => self.text("'", *group),
            "ldblquote" | "rdblquote" => self.text("\"", *group),
            "endash" | "emdash" | "_" => self.text("-", *group),
            "\\" | "{" | "}" => self.text(name, *group),
            "moMath" => self.flow.doubt("an equation in rich text"),
            _ => {}
        }
    }

    fn text(&mut self, text: &str, group: Group) {
        self.follow_table(group);
        let look = if group.is_struck || group.is_hidden { Look::Gone } else { group.colour };
        self.flow.style = Style { look, is_subscript: group.is_subscript, is_ignored: false };
        self.flow.lines(&signs::typed(text));
    }

    fn byte(&mut self, byte: u8, group: Group) {
        let encoding = match self.document.charsets.get(&group.font) {
            Some(2) => return self.text(&symbol(byte), group),
            Some(161) => WINDOWS_1253,
            Some(204) => WINDOWS_1251,
            Some(238) => WINDOWS_1250,
            _ => self.encoding,
        };
        self.text(&encoding.decode_without_bom_handling(&[byte]).0, group);
    }

    /// A table has no start or end of its own, only paragraphs that say that they are in one.
    fn follow_table(&mut self, group: Group) {
        match (self.document.is_table_open, group.is_in_table) {
            (false, true) => {
                self.flow.start_table(Parting::Borders);
                self.flow.start_cell();
            }
            (true, false) => self.flow.end_table(),
            _ => {}
        }
        self.document.is_table_open = group.is_in_table;
    }

    /// Word keeps links and Wingdings arrows as the instructions of fields.
    fn unshown(&mut self, text: &str) {
        if text.trim_start().starts_with("\\fldinst") {
            links::spelled(text).for_each(|url| self.flow.link(url));
            let code = once!(r"SYMBOL ([0-9]+)").captures(text).and_then(|it| it[1].parse().ok());
            self.flow.text(&signs::typed(&code.map(symbol).unwrap_or_default()));
        }
    }

    fn destination(&mut self, name: &str, text: &str, group: Group) {
        match name {
            "fonttbl" => {
                let fonts =
                    once!(r"\\f([0-9]{1,6})[^;]{0,60}?\\fcharset([0-9]{1,3})").captures_iter(text);
                let numbers =
                    fonts.filter_map(|font| font[1].parse().ok().zip(font[2].parse().ok()));
                self.document.charsets = numbers.collect();
            }
            "colortbl" => self.document.colours = text.split(';').map(colour).collect(),
            "object" => self.flow.unread("an embedded object"),
            _ => {
                self.follow_table(group);
                self.flow.picture(picture(text));
            }
        }
    }
}

fn symbol(code: u8) -> String {
    String::from_iter(char::from_u32(0xF000 | u32::from(code)))
}

fn colour(entry: &str) -> Look {
    let parts = once!(r"\\red([0-9]+) ?\\green([0-9]+) ?\\blue([0-9]+)").captures(entry);
    parts.map_or(Look::Plain, |it| {
        Look::of_rgb(it.extract().1.map(|part| part.parse().unwrap_or(0)))
    })
}

/// A PNG or a JPEG stands in hexadecimal after the last control word.
fn picture(text: &str) -> Origin {
    let digits = text.rsplit(['}', ' ', '\\']).next().unwrap_or_default();
    let digits = digits.find("89504e47").or_else(|| digits.find("ffd8ff")).map(|at| &digits[at..]);
    let digits: Vec<_> =
        digits.unwrap_or_default().chars().filter_map(|c| Some(c.to_digit(16)? as u8)).collect();
    let bytes: Vec<_> = digits.chunks_exact(2).map(|pair| pair[0] * 16 + pair[1]).collect();
    if bytes.is_empty() { Origin::Fixed } else { Origin::Bytes(bytes.into()) }
}
