//! A question bank in Moodle XML: one essay question for each variant.

use cnfgrade_generate::ExamVariant;

use super::{Frame, Task, html};
use crate::escape::escape_html;

/// The frame of a bank whose questions go into a category named after the exam.
pub fn moodle_frame(title: &str) -> Frame {
    // One slash would begin a subcategory.
    let category = escape_html(&title.replace('/', "//"));
    let head = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<quiz>\n<question type=\"category\">\
         <category><text>$course$/top/{category}</text></category></question>\n"
    );
    let tail = "</quiz>\n".to_owned();
    Frame { head, tail }
}

/// The variant's question. Its key is in `graderinfo`, which only graders see.
pub fn moodle_question(title: &str, variant: &ExamVariant) -> String {
    let task = Task::new(title, variant);
    let id = escape_html(task.id.as_str());
    let question = format!(
        "<h4>Variant {id}</h4>\n{}<p>Type one left side a line, as in <code>X -&gt; xY | z</code>, \
         and put a heading above each grammar.</p>\n\
         <p>Type <code>eps</code> for the empty word.</p>\n",
        html::statement(task)
    );
    // Moodle lists questions by name, so the number is padded.
    format!(
        "<question type=\"essay\">\n\
         <name><text>CNF variant {id:0>4}</text></name>\n\
         <questiontext format=\"html\">{}</questiontext>\n\
         <defaultgrade>10</defaultgrade>\n\
         <responseformat>monospaced</responseformat>\n\
         <responserequired>1</responserequired>\n\
         <responsefieldlines>40</responsefieldlines>\n\
         <attachments>0</attachments>\n\
         <attachmentsrequired>0</attachmentsrequired>\n\
         <graderinfo format=\"html\">{}</graderinfo>\n\
         <responsetemplate format=\"plain_text\"><text>Variant {id}</text></responsetemplate>\n\
         </question>\n",
        text(&question),
        text(&html::solution(variant)),
    )
}

fn text(html: &str) -> String {
    let html = html.replace("]]>", "]]&gt;");
    format!("<text><![CDATA[{html}]]></text>")
}
