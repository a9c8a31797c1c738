//! Feature tests as text in and text out. `$0` marks the cursor, and two of them a selection.

use cnfls::ide::Snapshot;
use cnfls::ide::actions::{self, Context, Outcome};
use cnfls::logic::Budget;
use cnfls::syntax::{Document, Edit, Language, Span};

/// The text without its markers, and the span between them.
pub fn unmarked(marked: &str) -> (String, Option<Span>) {
    let span = marked.find("$0").map(|start| {
        Span::new(start, marked[start + 2..].find("$0").map_or(start, |len| start + len))
    });
    (marked.replace("$0", ""), span)
}

pub struct Fixture {
    pub snapshot: Snapshot,
    /// The document's anchor where the text has no marker.
    pub range: Span,
}

impl Fixture {
    pub fn new(marked: &str, language: Language) -> Fixture {
        let (text, range) = unmarked(marked);
        let document = Document::new(&text, language);
        Fixture { range: range.unwrap_or(document.anchor()), snapshot: Snapshot::new(document) }
    }

    pub fn dimacs(marked: &str) -> Fixture {
        Fixture::new(marked, Language::Dimacs)
    }

    pub fn formula(marked: &str) -> Fixture {
        Fixture::new(marked, Language::Formula)
    }

    pub fn context(&self) -> Context<'_> {
        Context::new(&self.snapshot, self.range)
    }

    /// As plain text.
    pub fn hover(&self) -> String {
        let hover = self.snapshot.features().hover(self.range.start);
        hover.map_or("no hover".to_owned(), |hover| hover.content.plain()) + "\n"
    }

    /// A line `id: title` for each action at the cursor.
    pub fn menu(&self) -> String {
        let offers = actions::at_cursor(&self.context(), |_| true);
        offers.iter().map(|offer| format!("{}: {}\n", offer.action.id, offer.title)).collect()
    }

    pub fn title(&self, id: &str) -> Result<String, String> {
        (actions::find(id).unwrap().offer)(&self.context())
    }

    pub fn run(&self, id: &str) -> Result<Outcome, String> {
        actions::find(id).unwrap().run(&self.context(), &Budget::unlimited())
    }

    /// The text after an action that edits, or why it was refused.
    pub fn apply(&self, id: &str) -> Result<String, String> {
        match self.run(id)? {
            Outcome::Edit(edits) => Ok(self.edited(&edits)),
            other => panic!("{id} gave no edit but {other:?}"),
        }
    }

    /// An action's title and whatever it results in, for an inline snapshot.
    pub fn show(&self, id: &str) -> String {
        let file = |file: &actions::NewFile| {
            format!("--- {}.{}\n{}", file.tag, file.extension.unwrap_or("*"), file.text)
        };
        let result = match self.run(id) {
            Err(reason) => return format!("refused: {reason}\n"),
            Ok(Outcome::Edit(edits)) => self.edited(&edits),
            Ok(Outcome::NewFiles(files)) => files.iter().map(file).collect(),
            Ok(Outcome::Show(shown)) => file(&shown),
            Ok(Outcome::Reveal(span)) => self.annotated([(span, "")]),
            Ok(other) => format!("{other:?}\n"),
        };
        format!("{}\n{result}", self.title(id).unwrap())
    }

    pub fn edited(&self, edits: &[Edit]) -> String {
        self.snapshot.document.text().edited(edits)
    }

    /// The text with each span as `«text»` and its note after it. Spans must not overlap.
    pub fn annotated(&self, spans: impl IntoIterator<Item = (Span, impl ToString)>) -> String {
        let text = self.snapshot.document.text();
        let marked = |(span, note): (Span, _)| {
            Edit::replace(span, format!("«{}»{}", text.slice(span), ToString::to_string(&note)))
        };
        self.edited(&spans.into_iter().map(marked).collect::<Vec<_>>())
    }
}
