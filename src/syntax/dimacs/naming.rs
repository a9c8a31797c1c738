//! Writing name comments that read back as names.

use super::comments::Notes;
use super::{Parse, Role};
use crate::logic::Var;
use crate::syntax::{Edit, Span};

/// `c 1 name` lines; `c var 1 name` where a reader could take those for prose.
pub(super) fn name_lines(named: &[(Var, &str)]) -> String {
    let lines = |keyword: &str| -> String {
        named.iter().map(|(var, name)| format!("c {keyword}{var} {name}\n")).collect()
    };
    let plain = lines("");
    let reads_back = Notes::read(plain.lines().map(Into::into)).names.sorted() == named;
    if reads_back { plain } else { lines("var ") }
}

impl Parse {
    /// Names a variable, by changing its name comment or by adding one.
    pub fn name_variable(&self, var: Var, name: &str) -> Result<Vec<Edit>, String> {
        let name = name.trim();
        if name.is_empty() || name.contains(char::is_control) {
            return Err("A name is one line of text, and not empty.".to_owned());
        }
        let names = self.names();
        if let Some(other) = names.find(name).filter(|&v| v != var && names.get(v) == Some(name)) {
            return Err(format!("Variable {other} is already called {name}."));
        }
        let ending = self.text.line_ending();
        let attempts = match self.definition(var) {
            Some(mention) if let Role::Name(old) = mention.role => {
                let line = self.text.line_span(self.text.line_of(old.start));
                let comment = self.comments_meeting(old).next().map_or(line, |(_, span)| span);
                let through_name = Span::new(comment.start, old.end);
                [
                    Edit::replace(old, name),
                    Edit::replace(through_name, format!("c var {var} {name}")),
                ]
            }
            definition => {
                // Only the first name counts, so a new one goes before a CBMC line.
                let at = definition.map_or_else(|| self.place_for_name(var), |_| self.start());
                ["", "var "].map(|word| Edit::insert(at, format!("c {word}{var} {name}{ending}")))
            }
        };
        let mut expected = names.clone();
        expected.insert(var, name);
        let reads_back = |edit: &Edit| {
            let (mut parse, mut text) = (self.clone(), self.text.clone());
            text.apply(edit);
            parse.edit(&text, edit.span);
            *parse.names() == expected
        };
        let edit = attempts.into_iter().find(reads_back);
        edit.map(|edit| vec![edit]).ok_or_else(|| {
            format!("`{name}` would not read back as the name of {var}; try one that starts with a letter.")
        })
    }

    /// Among the other names in the order of their numbers, or else above the header.
    fn place_for_name(&self, var: Var) -> usize {
        let named = self.names().sorted();
        let line_of =
            |&(var, _): &(Var, &str)| Some(self.text.line_of(self.definition(var)?.span.start));
        let (lower, higher) = named.split_at(named.partition_point(|(other, _)| *other < var));
        let after_lower = lower.last().and_then(line_of).map(|line| line + 1);
        let line = after_lower.filter(|&line| line < self.text.line_count());
        let line = line.or_else(|| higher.first().and_then(line_of));
        let line = line.unwrap_or_else(|| self.text.line_of(self.anchor().start));
        self.text.line_start(line).max(self.start())
    }

    /// Where the text begins after a byte-order mark.
    pub(super) fn start(&self) -> usize {
        let mark = self.marked(super::Mark::Bom).next();
        mark.filter(|mark| mark.start == 0).map_or(0, |mark| mark.end)
    }
}
