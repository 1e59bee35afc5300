//! The fonts, where Debian installs them. `docs/pictures.md` has their packages and licences.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, Result};
use ttf_parser::Face;

use crate::outline::Outline;

/// A font under `/usr/share/fonts`.
pub struct FontFile {
    /// The rest of its path.
    pub path: &'static str,
    /// Its share of the training, after how common it and its like are in consoles.
    pub(crate) share: u32,
    /// Whether it is proportional, and is to be pressed into cells for the sake of its shapes.
    is_pressed: bool,
}

const fn file(path: &'static str, share: u32) -> FontFile {
    FontFile { path, share, is_pressed: false }
}

const fn pressed(path: &'static str, share: u32) -> FontFile {
    FontFile { path, share, is_pressed: true }
}

/// What the network is trained on.
pub const TRAINING: [FontFile; 37] = [
    file("truetype/jetbrains-mono/JetBrainsMono-Regular.ttf", 10),
    file("truetype/jetbrains-mono/JetBrainsMono-Light.ttf", 2),
    file("truetype/jetbrains-mono/JetBrainsMono-Bold.ttf", 2),
    file("truetype/dejavu/DejaVuSansMono.ttf", 9),
    file("truetype/dejavu/DejaVuSansMono-Bold.ttf", 2),
    file("truetype/firacode/FiraCode-Regular.ttf", 4),
    file("truetype/firacode/FiraCode-SemiBold.ttf", 2),
    file("truetype/inconsolata/Inconsolata.otf", 8),
    file("truetype/liberation2/LiberationMono-Regular.ttf", 5),
    file("truetype/liberation2/LiberationMono-Bold.ttf", 2),
    file("truetype/noto/NotoMono-Regular.ttf", 3),
    file("truetype/noto/NotoSansMono-Regular.ttf", 4),
    file("truetype/noto/NotoSansMono-Bold.ttf", 1),
    file("truetype/anonymous-pro/Anonymous Pro.ttf", 3),
    file("truetype/anonymous-pro/Anonymous Pro B.ttf", 1),
    file("truetype/fantasque-sans/NoLoopK/TTF/FantasqueSansMono-Regular.ttf", 3),
    file("truetype/freefont/FreeMono.ttf", 1),
    file("truetype/freefont/FreeMonoBold.ttf", 1),
    file("truetype/hermit/Hermit-medium.otf", 2),
    file("truetype/agave/agave-r-autohinted.ttf", 2),
    file("truetype/monoid/Monoid-Regular.ttf", 2),
    file("truetype/cmu/cmuntt.ttf", 2),
    file("opentype/courier-prime/Courier Prime.otf", 2),
    file("opentype/courier-prime/Courier Prime Code.otf", 3),
    file("opentype/league-mono/LeagueMono-Regular.otf", 3),
    file("opentype/league-mono/LeagueMono-SemiBold.otf", 1),
    file("truetype/cmu/cmunbtl.ttf", 1),
    file("truetype/terminus/TerminusTTF-4.46.0.ttf", 4),
    file("truetype/3270/3270-Regular.ttf", 2),
    file("truetype/naver-d2coding/D2Coding-Ver1.3.2-20180524-all.ttc", 4),
    pressed("truetype/cmu/cmunorm.ttf", 3),
    pressed("truetype/cmu/cmunss.ttf", 2),
    pressed("truetype/dejavu/DejaVuSerif.ttf", 3),
    pressed("truetype/dejavu/DejaVuSerif-Bold.ttf", 1),
    pressed("truetype/freefont/FreeSans.ttf", 2),
    pressed("truetype/liberation2/LiberationSans-Regular.ttf", 2),
    pressed("truetype/liberation2/LiberationSans-Bold.ttf", 1),
];

/// Families that training never sees.
pub const HELD_OUT: [FontFile; 3] = [
    file("truetype/hack/Hack-Regular.ttf", 0),
    file("truetype/mononoki/mononoki-Regular.ttf", 0),
    file("fonts-go/Go-Mono.ttf", 0),
];

/// Fonts that stand on no grid.
pub const PROPORTIONAL: [FontFile; 2] = [
    file("truetype/dejavu/DejaVuSans.ttf", 0),
    file("truetype/liberation2/LiberationSerif-Regular.ttf", 0),
];

/// As in a console, a glyph that a font lacks comes from another.
const FALLBACK: &str = "truetype/dejavu/DejaVuSansMono.ttf";

/// Ligatures, longest first, by the names of their glyphs. A font draws either one glyph from the
/// last cell, or one in each.
const LIGATURES: [(&str, &[&str]); 12] = [
    ("-->", &["hyphen_hyphen_greater.liga"]),
    ("-->", &["hyphen_start.seq", "hyphen_middle.seq", "greater_hyphen_end.seq"]),
    ("::=", &["colon_colon_equal.liga"]),
    ("===", &["equal_equal_equal.liga"]),
    ("---", &["hyphen_hyphen_hyphen.liga"]),
    ("->", &["hyphen_greater.liga"]),
    ("->", &["hyphen_start.seq", "greater_hyphen_end.seq"]),
    ("=>", &["equal_greater.liga"]),
    ("=>", &["equal_start.seq", "greater_equal_end.seq"]),
    (":=", &["colon_equal.liga"]),
    ("==", &["equal_equal.liga"]),
    ("--", &["hyphen_hyphen.liga"]),
];

/// A font's outlines, measured in widths of its digits.
pub struct Font {
    pub(crate) glyphs: HashMap<char, Outline>,
    pub(crate) ligatures: Vec<(&'static str, Outline)>,
    pub(crate) x_height: f32,
    pub(crate) cap_height: f32,
    pub(crate) is_monospace: bool,
}

impl Font {
    /// Reads a font.
    ///
    /// # Errors
    ///
    /// If it is not installed.
    pub fn load(file: &FontFile) -> Result<Self> {
        let (own, other) = (read(file.path)?, read(FALLBACK)?);
        let (own, other) = (Face::parse(&own, 0)?, Face::parse(&other, 0)?);
        let outline = |face: &Face, c: char| Some(Outline::of(face, face.glyph_index(c)?));
        let height = |face| outline(face, 'H').map_or(1.0, |outline| outline.top());
        let stretch = height(&own) / height(&other);
        let borrowed = |c: char| {
            let mut outline = outline(&other, c)?;
            outline.edges.as_flattened_mut().iter_mut().for_each(|[_, y]| *y *= stretch);
            Some(outline)
        };
        // Outside consoles these look like one another, or like a bar.
        let is_own = |c: &char| !file.is_pressed || c.is_alphanumeric() && !"0Iijl".contains(*c);
        let glyph =
            |c| Some(c).filter(is_own).and_then(|c| outline(&own, c)).or_else(|| borrowed(c));
        let characters = (' '..='\u{45f}').chain('\u{2010}'..='\u{27a1}');
        let glyphs: HashMap<char, Outline> =
            characters.filter_map(|c| Some((c, glyph(c)?))).collect();
        let ligature = |&(text, names): &(&'static str, &[&str])| {
            let mut whole = Outline { edges: Vec::new(), advance: text.len() as f32 };
            for (cell, name) in (text.len() - names.len()..).zip(names) {
                let part = Outline::of(&own, own.glyph_index_by_name(name)?).edges.into_iter();
                whole.edges.extend(part.map(|edge| edge.map(|[x, y]| [x + cell as f32, y])));
            }
            Some((text, whole))
        };
        Ok(Self {
            ligatures: LIGATURES.iter().filter_map(ligature).collect(),
            x_height: glyphs[&'x'].top(),
            cap_height: glyphs[&'H'].top(),
            is_monospace: file.is_pressed
                || (glyphs[&'i'].advance - glyphs[&'M'].advance).abs() < 0.01,
            glyphs,
        })
    }
}

fn read(path: &str) -> Result<Vec<u8>> {
    let path = Path::new("/usr/share/fonts").join(path);
    let remedy = "install the fonts that docs/pictures.md lists";
    std::fs::read(&path).with_context(|| format!("cannot read {}; {remedy}", path.display()))
}
