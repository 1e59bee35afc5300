//! PDFs, written here from their drawing commands.

use cnfgrade_intake::{PdfText, pdf_text};

use crate::documents::numbered;
use crate::read_file;

/// Its font is Courier, in which a letter of size 10 is 6 wide. `/I` is a picture of 3 by 3.
fn pdf(pages: &[String]) -> Vec<u8> {
    let stream = |keys: &str, data: &str| {
        format!("<<{keys}/Length {}>>stream\n{data}\nendstream", data.len())
    };
    let kids: String = (0..pages.len()).map(|page| format!("{} 0 R ", 5 + 2 * page)).collect();
    let mut objects = vec![
        "<</Type/Catalog/Pages 2 0 R>>".to_owned(),
        format!("<</Type/Pages/Kids[{kids}]/Count {}>>", pages.len()),
        "<</Type/Font/Subtype/Type1/BaseFont/Courier>>".to_owned(),
        stream(
            "/Subtype/Image/Width 3/Height 3/BitsPerComponent 8/ColorSpace/DeviceGray",
            "abcdefghi",
        ),
    ];
    for page in pages {
        objects.push(format!(
            "<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents {} 0 R\
             /Resources<</Font<</F 3 0 R>>/XObject<</I 4 0 R>>>>>>",
            objects.len() + 2
        ));
        objects.push(stream("", page));
    }
    let (mut file, mut table) = ("%PDF-1.4\n".to_owned(), "0000000000 65535 f \n".to_owned());
    for (object, number) in objects.iter().zip(1..) {
        table += &format!("{:010} 00000 n \n", file.len());
        file += &format!("{number} 0 obj\n{object}\nendobj\n");
    }
    let (size, start) = (objects.len() + 1, file.len());
    format!("{file}xref\n0 {size}\n{table}trailer<</Size {size}/Root 1 0 R>>\nstartxref\n{start}\n%%EOF\n").into()
}

fn page(texts: &[(f32, f32, &str)]) -> String {
    texts.iter().map(|(x, y, text)| format!("BT /F 10 Tf {x} {y} Td ({text}) Tj ET\n")).collect()
}

fn read(pages: &[String]) -> String {
    numbered(&read_file("a.pdf", &pdf(pages)).sources[0])
}

#[test]
fn text_goes_by_position_but_columns_stay_apart() {
    let late = page(&[
        (50., 688., "A -> a"),
        (50., 700., "S -> A"),
        (50., 712., "Result"),
        (86., 700., "B"),
    ]);
    assert_eq!(read(&[late]), "1 Result\n2 S -> AB\n3 A -> a\n");
    let columns = page(&[
        (50., 700., "one"),
        (50., 688., "two"),
        (300., 700., "three"),
        (300., 688., "four"),
    ]);
    assert_eq!(read(&[columns]), "1 one\n2 two\n3 three\n4 four\n");
}

#[test]
fn turned_and_doubled_text_is_plain() {
    let doubled = page(&[(50., 700., "S -> aa"), (50.3, 700., "S -> aa"), (50., 688., "A -> a")]);
    for turn in ["1 0 0 1 0 0", "0 1 -1 0 800 0", "0 -1 1 0 -200 800"] {
        assert_eq!(read(&[format!("{turn} cm {doubled}")]), "1 S -> aa\n2 A -> a\n");
    }
}

#[test]
fn a_line_through_text_strikes_it_and_one_under_it_does_not() {
    let text = page(&[(50., 700., "S -> aB | a | b")]);
    assert_eq!(read(&[format!("{text} 80 703 m 92 703 l S 110 698 6 0.5 re f")]), "1 S -> a | b\n");
    assert_eq!(read(&[format!("{text} 79 698 m 93 709 l S")]), "1 S -> a | b\n");
}

#[test]
fn gaps_make_tables_and_formulas_lose_their_numbers() {
    let stages = page(&[
        (50., 700., "Before"),
        (200., 700., "After"),
        (50., 688., "S -> ab"),
        (200., 688., "S -> AB"),
        (200., 676., "A -> a"),
    ]);
    assert_eq!(read(&[stages]), "2 Before\n3 S -> ab\n5 After\n6 S -> AB\n7 A -> a\n");
    assert_eq!(read(&[page(&[(50., 700., "S -> a"), (500., 700., "(4.1)")])]), "1 S -> a\n");
}

#[test]
fn running_heads_and_page_numbers_do_not_part_a_grammar() {
    let pages = [("S -> AB", "1"), ("A -> a", "2")].map(|(rule, number)| {
        page(&[(50., 780., "Lab report"), (50., 700., rule), (300., 20., number)])
    });
    assert_eq!(read(&pages), "1 Lab report\n2 S -> AB\n3 A -> a\n");
}

#[test]
fn a_picture_stands_between_its_lines_and_comes_out_as_a_png() {
    let text = page(&[(50., 700., "Result"), (50., 500., "End")]);
    let bytes = pdf(&[format!("{text} 100 0 0 100 50 550 cm /I Do")]);
    let folder = crate::folder(&[("a.pdf", &bytes)]);
    let class = cnfgrade_intake::list_class(folder.path(), Default::default()).unwrap();
    let opened = class.submissions[0].open(&pdf_text);
    let source = &opened.sources[0];
    assert_eq!((numbered(source).as_str(), source.figures[0].line.0), ("1 Result\n3 End\n", 2));
    let png = opened.figure(source.figures[0].id, &pdf_text).unwrap();
    let mut pixels = [0; 9];
    png::Decoder::new(std::io::Cursor::new(png))
        .read_info()
        .unwrap()
        .next_frame(&mut pixels)
        .unwrap();
    assert_eq!(&pixels, b"abcdefghi");
    assert_eq!(pdf_text(&bytes), PdfText::Pages(vec![("Result\nEnd\n".into(), true)]));
}
