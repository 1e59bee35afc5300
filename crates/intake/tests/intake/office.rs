//! Word's and LibreOffice's documents.

use cnfgrade_intake::pdf_text;

use crate::documents::numbered;
use crate::{read_file, zip};

#[test]
fn a_word_document_gives_what_it_shows() {
    let body = r#"<w:document><w:p><w:pPr><w:pStyle w:val="Heading1"/><w:tabs><w:tab/></w:tabs></w:pPr><w:r><w:t>CNF</w:t></w:r></w:p>
        <w:p><w:r><w:t>S -</w:t></w:r><w:r><w:t>&gt; X</w:t></w:r><w:del><w:r><w:t>old</w:t></w:r></w:del><w:r><w:t>1</w:t><w:br/>
        <w:t>S’ </w:t><w:sym w:font="Wingdings" w:char="F0E0"/><w:t> </w:t><w:sym w:font="Symbol" w:char="65"/></w:r></w:p>
        <w:tbl><w:tr><w:tc><w:p><w:t>A</w:t></w:p></w:tc><w:tc><w:p><w:t>a | b</w:t></w:p></w:tc></w:tr></w:tbl>
        <w:p><a:blip r:embed="r1"/></w:p></w:document>"#;
    let links = br#"<Relationships><Relationship Id="r1" Target="media/a.png"/></Relationships>"#;
    let parts: [(&str, &[u8]); 3] = [
        ("word/document.xml", body.as_bytes()),
        ("word/_rels/document.xml.rels", links),
        ("word/media/a.png", b"PNG"),
    ];
    let contents = read_file("a.docx", &zip(&parts));
    let document = &contents.sources[0];
    assert_eq!(numbered(document), "1 CNF\n2 S -> X1\n3 S' → ε\n4 A -> a | b\n");
    assert_eq!(document.sections[0].level, 1);
    assert_eq!(contents.figure(document.figures[0].id, &pdf_text).unwrap(), b"PNG");
}

#[test]
fn an_open_document_gives_what_it_shows() {
    let body = r#"<x><text:h text:outline-level="2">CNF</text:h><text:p>S<text:s/>→ <text:span>a</text:span></text:p></x>"#;
    let contents = read_file("a.odt", &zip(&[("content.xml", body.as_bytes())]));
    assert_eq!(numbered(&contents.sources[0]), "1 CNF\n2 S → a\n");
}

fn run(text: &str) -> String {
    format!("<r><t>{text}</t></r>")
}

/// A document whose main part has a name of its own, with more parts by their id and type.
fn word(body: &str, parts: &[(&str, &str, &str)]) -> String {
    let relation =
        |id: &str, kind: &str| format!(r#"<R Id="{id}" Type="x/{kind}" Target="/w/{id}"/>"#);
    let relations: String = parts.iter().map(|(id, kind, _)| relation(id, kind)).collect();
    let mut files = vec![
        ("_rels/.rels".to_owned(), relation("main", "officeDocument")),
        ("w/main".to_owned(), format!("<document>{body}</document>")),
        ("w/_rels/main.rels".to_owned(), relations),
    ];
    files.extend(parts.iter().map(|(id, _, text)| (format!("w/{id}"), (*text).to_owned())));
    let files: Vec<_> = files.iter().map(|(name, text)| (name.as_str(), text.as_bytes())).collect();
    numbered(&read_file("a.docx", &zip(&files)).sources[0])
}

#[test]
fn word_strikes_and_hides_directly_and_by_style() {
    let styles = r#"<styles><style styleId="a"><rPr><dstrike/></rPr></style>
        <style styleId="b"><basedOn val="a"/></style></styles>"#;
    let body = r#"<p><pPr><rPr><strike/></rPr></pPr><r><t>S → a | </t></r>
        <r><rPr><rStyle val="b"/></rPr><t>B</t></r><r><rPr><strike val="0"/></rPr><t> | b</t></r></p>
        <p><r><rPr><vanish/></rPr><t>A → old</t></r></p>
        <p><r><t>T</t></r><r><rPr><vertAlign val="subscript"/></rPr><t>a</t></r><r><t> → a</t></r></p>"#;
    assert_eq!(word(body, &[("s", "styles", styles)]), "1 S → a | b\n2 T_a → a\n");
}

#[test]
fn word_equations_have_signs_that_are_in_no_text() {
    let (start, a, b) = (run("S→"), run("a"), run("b"));
    let body = format!(
        r#"<p>{start}{a}<d><dPr><begChr val="|"/><endChr val="|"/></dPr><e>{b}</e></d><acc><accPr><chr val="̅"/></accPr><e>{}</e></acc></p>
        <p>{start}<d><dPr><begChr val=""/><endChr val=""/></dPr><e><eqArr><e>{a}</e><e>{b}</e></eqArr></e></d></p>
        <p><m><mr><e>{}</e><e>{}</e></mr><mr><e>{}</e><e>{}</e></mr></m></p>"#,
        run("B"),
        run("A"),
        run("→a"),
        run("B"),
        run("→b"),
    );
    assert_eq!(word(&body, &[]), "1 S→a|b|B̄\n2 S→ a | b\n3 A →a\n4 B →b\n");
}

#[test]
fn word_shows_other_parts_or_says_that_they_are_unread() {
    let archive = "MIME-Version: 1.0\nContent-Type: multipart/related; boundary=\"b\"\n\n--b\n\
        Content-Type: text/html\nContent-Transfer-Encoding: quoted-printable\n\n<p>S =E2=86=\n=92 a</p>\n--b--";
    let note = format!("<footnotes><p>{}</p></footnotes>", run("Variant 3"));
    let body = format!(r#"<altChunk id="c"/><p>{}<OLEObject/></p>"#, run("See"));
    assert_eq!(
        word(&body, &[("c", "aFChunk", archive), ("f", "footnotes", &note)]),
        "1 S → a\n2 See\n3 Variant 3\n! 2-2 an embedded object, such as an old equation or a sheet\n"
    );
}

#[test]
fn a_picture_in_a_table_stays_after_its_caption() {
    let row = |caption| format!("<tr><tc><p>{}</p></tc><tc><p><blip/></p></tc></tr>", run(caption));
    let body = format!("<tbl>{}{}</tbl>", row("Input"), row("Result"));
    let opened = read_file("a.docx", &zip(&[("word/document.xml", body.as_bytes())]));
    let lines: Vec<_> = opened.sources[0].figures.iter().map(|figure| figure.line.0).collect();
    assert_eq!((numbered(&opened.sources[0]).as_str(), lines), ("1 Input\n3 Result\n", vec![2, 4]));
}

#[test]
fn an_open_document_has_styles_formulas_and_objects() {
    let body = r#"<x><style name="T1"><text-properties text-line-through-style="solid"/></style>
        <p>S → <span style-name="T1">A</span> | a</p>
        <p>A → <frame><object href="./F"/><image href="./ObjectReplacements/F"/></frame> | b</p>
        <p><object href="./Sheet"/></p></x>"#;
    let formula = "<?xml version=\"1.0\"?>\n<math><msub><mi>X</mi><mn>1</mn></msub></math>";
    let parts: [(&str, &[u8]); 2] =
        [("content.xml", body.as_bytes()), ("F/content.xml", formula.as_bytes())];
    let opened = read_file("a.odt", &zip(&parts));
    assert_eq!(
        numbered(&opened.sources[0]),
        "1 S → a\n2 A → X1 | b\n! 3-3 an embedded sheet or chart\n"
    );
    assert!(opened.sources[0].figures.is_empty());
}
