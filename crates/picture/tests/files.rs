//! Reading whole files. The pictures were drawn for these tests, and most show [`TEXT`].

use cnfgrade_picture::{Error, Line, MAX_BYTES, Page, read};

const TEXT: [&str; 4] = ["Normal form:", "S -> X1 A | a", "X1 -> b", "A -> ε"];
const FORMATS: [&str; 7] = [
    "console.png",
    "transparent.png",
    "progressive.jfif",
    "light-enlarged.jpg",
    "console.gif",
    "lossy.webp",
    "console.bmp",
];

fn bytes(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/pictures/{name}", env!("CARGO_MANIFEST_DIR"))).expect(name)
}

fn page(name: &str) -> Page {
    read(&bytes(name)).expect(name)
}

fn texts(page: &Page) -> Vec<String> {
    page.lines.iter().map(Line::text).collect()
}

fn is_cut(line: &Line) -> bool {
    line.glyphs.iter().any(|glyph| glyph.cut)
}

#[test]
fn every_format_and_theme_reads_alike() {
    for name in FORMATS {
        let page = page(name);
        assert_eq!(texts(&page), TEXT, "{name}");
        assert_eq!(page.unread, [], "{name}");
        assert!(!page.lines.iter().any(is_cut), "{name}");
    }
}

#[test]
fn panes_are_read_one_after_the_other_and_a_frame_is_no_bar() {
    let page = page("two-panes.png");
    assert_eq!(texts(&page), [TEXT, TEXT].concat());
    let framed = &page.lines[1];
    assert!((framed.room.right as f32) < 2.0 * framed.pitch, "{:?}", framed.room);
}

#[test]
fn half_a_line_is_cut_or_unread() {
    let page = page("cut-below.png");
    assert_eq!(texts(&page)[..3], TEXT[..3]);
    assert!(page.lines.get(3).map_or(!page.unread.is_empty(), is_cut), "{page:?}");
}

#[test]
fn a_line_that_reaches_the_edge_has_no_room() {
    let page = page("cut-right.png");
    assert_eq!(page.lines[1].room.right, 0);
    assert!(page.lines[2].room.right > 40);
}

#[test]
fn proportional_type_is_unread() {
    let page = page("proportional.png");
    assert_eq!(texts(&page), [""; 0]);
    assert!(page.unread.len() > 40);
}

/// A platform that rounds otherwise would change these bits. New weights do too.
#[test]
fn the_confidences_are_the_same_on_every_machine() {
    let glyphs = page("progressive.jfif").lines.into_iter().flat_map(|line| line.glyphs);
    let sum: u64 = glyphs.map(|glyph| u64::from(glyph.runner_up_confidence.to_bits())).sum();
    assert_eq!(sum, 29_929_114_752);
}

#[test]
fn a_huge_picture_is_refused_by_its_header() {
    let mut bmp = bytes("console.bmp");
    bmp[18..26].copy_from_slice(&[20_000_u32.to_le_bytes(); 2].concat());
    let mut png = Vec::new();
    png::Encoder::new(&mut png, 20_000, 20_000).write_header().unwrap();
    let mut jpeg = bytes("light-enlarged.jpg");
    let frame = jpeg.windows(2).position(|marker| marker == [0xFF, 0xC0]).unwrap();
    jpeg[frame + 5..frame + 9].copy_from_slice(&[20_000_u16.to_be_bytes(); 2].concat());
    for file in [bmp, png, jpeg] {
        assert_eq!(read(&file), Err(Error::TooManyPixels { width: 20_000, height: 20_000 }));
    }
    assert_eq!(read(&vec![0; MAX_BYTES + 1]), Err(Error::TooManyBytes));
}

#[test]
fn a_broken_file_is_an_error_or_a_page_and_never_a_panic() {
    assert_eq!(read(b"S -> a"), Err(Error::Format));
    for name in FORMATS {
        let file = bytes(name);
        assert!(matches!(read(&file[..24]), Err(Error::Broken(_))), "{name}");
        for place in (30..file.len()).step_by(file.len() / 20) {
            let mut spoilt = file.clone();
            spoilt[place] ^= 0x55;
            let _ = (read(&spoilt), read(&file[..place]));
        }
    }
}

#[test]
fn noise_of_any_size_has_no_text() {
    let mut state = 1_u32;
    for (width, height) in [(1, 1), (1, 300), (300, 1), (7, 9), (300, 200)] {
        let noise = std::iter::repeat_with(|| {
            state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            (state >> 24) as u8
        });
        let pixels: Vec<u8> = noise.take((width * height) as usize).collect();
        let mut file = Vec::new();
        let encoder = png::Encoder::new(&mut file, width, height);
        encoder.write_header().unwrap().write_image_data(&pixels).unwrap();
        assert_eq!(read(&file).unwrap().lines, [], "{width} by {height}");
    }
}
