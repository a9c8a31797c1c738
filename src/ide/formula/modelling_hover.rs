//! Hovers on a template, and on the names that `let`, binders and sets introduce.

use super::File;
use crate::ide::Markup;
use crate::logic::families;
use crate::logic::words::{SENTENCE, counted, shortened};
use crate::syntax::formula::{Kind, Parse, Statement, Word, WordKind};

const INSTANCES_SHOWN: usize = 3;
const INSTANCE_LENGTH: usize = 130;

pub(super) fn template(markup: &mut Markup, file: &File<'_, Parse>, statement: Statement<'_>) {
    let kind = if statement.kind() == Kind::Goal { "Goal" } else { "Premise" };
    let (Some(expansion), Some((clauses, helpers))) =
        (statement.expansion(), statement.encoded_size())
    else {
        markup.heading(kind).paragraph("It cannot be expanded until the errors are mended.");
        return;
    };
    let (count, variables) =
        (expansion.instance_count(), counted(expansion.names.len(), "variable"));
    markup.heading(format!(
        "{kind}: {} and {}",
        counted(count, "instance"),
        counted(clauses, "clause")
    ));
    markup.paragraph(match helpers {
        0 => format!("Over {variables}."),
        _ => format!(
            "Over {variables}, and {} that no model shows.",
            counted(helpers, "helper variable")
        ),
    });
    let line = |instance: usize| {
        let text = statement.instance_text(instance, INSTANCE_LENGTH);
        let comment = file.parse.spelling().comment();
        expansion
            .binding(instance)
            .map_or(text.clone(), |binding| format!("{text}  {comment} {binding}"))
    };
    let mut lines: Vec<String> = (0..count.min(INSTANCES_SHOWN)).map(line).collect();
    lines.extend((count > INSTANCES_SHOWN).then(|| "…".to_owned()));
    if count > 0 {
        markup.code(lines.join("\n"));
    }
    let members = file.snapshot.verdict.core().map_or(&[][..], |located| &located.members);
    match members.iter().filter(|member| member.item == statement.id).count() {
        0 => {}
        1 if count == 1 => _ = markup.paragraph("It is in the unsatisfiable core."),
        some => {
            _ = markup.paragraph(format!("The unsatisfiable core has {some} of its instances."))
        }
    }
}

pub(super) fn word(
    markup: &mut Markup,
    file: &File<'_, Parse>,
    statement: Statement<'_>,
    word: &Word,
) {
    let name = shortened(&word.name, 200);
    match word.kind {
        WordKind::Let => {
            markup.heading(&name);
            let Some(value) = file.parse.value_of(&word.name) else { return };
            let size = value.size().map(|size| format!(", with {}", counted(size, "element")));
            markup.paragraph(format!("It is {}{}.", value.described(), size.unwrap_or_default()));
        }
        WordKind::Symbol => {
            markup.heading(&name).paragraph("A symbol, which stands for itself.");
        }
        WordKind::Binder(_) => template(markup, file, statement),
        WordKind::Family => family(markup, file.parse, &word.name),
    }
}

fn family(markup: &mut Markup, parse: &Parse, head: &str) {
    let is_it = parse.family_test(head);
    let members = parse.variables().iter().filter(|(_, name)| is_it(name)).count();
    markup.heading(format!(
        "{}: a family of {}",
        shortened(head, 200),
        counted(members, "variable")
    ));
    let mut families = families::families(parse.names(), |_| true);
    families.retain(|family| family.members.iter().all(|it| is_it(parse.variables().name(it.1))));
    for family in families {
        for (index, axis) in family.axes.iter().enumerate() {
            let axis: Vec<&str> = axis.iter().map(String::as_str).collect();
            markup.paragraph(format!("Index {}: {}", index + 1, axis_words(&axis)));
        }
    }
}

/// `1..8`, or `mon, tue`. Numbers are given in ascending order.
pub(super) fn axis_words(values: &[&str]) -> String {
    let numbers: Option<Vec<i64>> = values.iter().map(|value| value.parse().ok()).collect();
    match numbers.as_deref() {
        Some(all @ [first, .., last])
            if all.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1])) =>
        {
            format!("{first}..{last}")
        }
        _ => SENTENCE.join(values.iter().map(|it| it.to_string()), values.len()),
    }
}
