//! Writing name comments that read back as names.

use super::comments::Notes;
use super::{Mention, Parse, Role};
use crate::logic::{Names, Statistics, Var};
use crate::syntax::{Edit, Span};

/// `c 1 name` lines; `c var 1 name` where a reader could take those for prose.
pub(super) fn name_lines(named: &[(Var, &str)]) -> String {
    let lines = |keyword: &str| -> String {
        named.iter().map(|(var, name)| format!("c {keyword}{var} {name}\n")).collect()
    };
    let reads_back = |lines: &String| {
        Notes::read(lines.lines().map(Into::into), &Statistics::default()).names.sorted() == named
    };
    // After `var`, a name such as `a[1..2]` would be a block.
    ["", "var "].into_iter().map(lines).find(reads_back).unwrap_or_else(|| lines("varname "))
}

fn one_line(name: &str) -> Result<&str, String> {
    let name = Some(name.trim()).filter(|n| !n.is_empty() && !n.contains(char::is_control));
    name.ok_or_else(|| "A name is one line of text, and not empty.".to_owned())
}

impl Parse {
    /// Names a variable, by changing its name comment or by adding one.
    pub fn name_variable(&self, var: Var, name: &str) -> Result<Vec<Edit>, String> {
        let name = one_line(name)?;
        if self.names().get(var) == Some(name) {
            return Ok(Vec::new());
        }
        if let Some(other) = self.names().find(name).filter(|&v| self.names().get(v) == Some(name))
        {
            return Err(format!("Variable {other} is already called {name}."));
        }
        let renamed = |other: Var, old: &str| if other == var { name } else { old }.to_owned();
        let ending = self.text.line_ending();
        let attempts = match self.definition(var) {
            Some(mention) if let Role::Name(old) = mention.role => {
                [Edit::replace(old, name), self.explicit_name(mention, var, name)]
            }
            definition => {
                // Only the first name counts, so a new one goes before a CBMC line or a block.
                let at = definition.map_or_else(|| self.place_for_name(var), |_| self.text.start());
                ["", "var "].map(|word| Edit::insert(at, format!("c {word}{var} {name}{ending}")))
            }
        };
        let mut expected = self.written_names(|other, old| (other, renamed(other, old)));
        expected.insert(var, name);
        self.rename(&attempts, expected, name)
    }

    /// Where the part of a block's name before its indices stands.
    pub(crate) fn block_stem(&self, mention: Mention) -> Option<Span> {
        let Role::Block(name) = mention.role else { return None };
        Some(Span::new(name.start, name.start + self.text.slice(name).rfind('[')?))
    }

    /// Gives another stem to the block whose stem stands at `old`.
    pub(crate) fn name_block(&self, old: Span, stem: &str) -> Result<Vec<Edit>, String> {
        let stem = one_line(stem)?;
        let comment = self.comments_meeting(old).next().map(|(nth, _)| nth);
        let expected = self.written_names(|var, name| {
            let is_member = self.notes().definitions.get(&var).map(|place| place.0) == comment;
            (var, if is_member { format!("{stem}{}", &name[old.len()..]) } else { name.to_owned() })
        });
        self.rename(&[Edit::replace(old, stem)], expected, stem)
    }

    /// The first of `attempts` after which the names are as `expected`, with the notes following.
    fn rename(
        &self,
        attempts: &[Edit],
        mut expected: Names,
        name: &str,
    ) -> Result<Vec<Edit>, String> {
        expected.make_distinct();
        let old = self.names();
        let vars = expected.sorted().into_iter().map(|(var, _)| var);
        let renamed: Vec<Var> = vars.filter(|&v| expected.written(v) != old.written(v)).collect();
        let clash = renamed.iter().find(|&&var| expected.get(var) != expected.written(var));
        if let Some(new) = clash.and_then(|&var| expected.written(var))
            && let Some((other, _)) =
                old.sorted().into_iter().find(|o| old.written(o.0) == Some(new))
        {
            return Err(format!("Variable {other} is already called {new}."));
        }
        let notes = self.split_note_edits(&expected, Some);
        // A new name must not depend on which variables the clauses happen to use.
        let reads_back = |edits: &Vec<Edit>| {
            let alone = self.names_after(edits, &Statistics::default());
            renamed.iter().all(|&var| alone.written(var) == expected.written(var))
                && self.names_after(edits, &self.statistics) == expected
        };
        let with_notes = |edit: &Edit| notes.iter().chain([edit]).cloned().collect::<Vec<_>>();
        // One changed name can make the other comments read differently, unless they say `var`.
        let explicit = attempts.last().map(|last| {
            let mut edits = self.explicit_names(Some);
            edits.retain(|edit| last.span.is_empty() || !edit.span.meets(last.span));
            edits.splice(0..0, with_notes(last));
            edits
        });
        let edits = attempts.iter().map(with_notes).chain(explicit).find(reads_back);
        edits.map(|edits| self.text.joined(edits)).ok_or_else(|| {
            format!(
                "`{name}` would not read back as a name; try one word that starts with a letter."
            )
        })
    }

    /// The names as the file has them, each changed by `change`.
    pub(super) fn written_names(&self, change: impl Fn(Var, &str) -> (Var, String)) -> Names {
        let mut names = Names::default();
        for (var, shown) in self.names().sorted() {
            let (var, name) = change(var, self.names().written(var).unwrap_or(shown));
            names.insert(var, name);
        }
        names
    }

    /// The names after `edits`, which change comments and add new ones, for clauses with this `usage`.
    pub(super) fn names_after(&self, edits: &[Edit], usage: &Statistics) -> Names {
        let mut edits: Vec<&Edit> = edits.iter().collect();
        edits.sort_by_key(|edit| edit.span);
        let (mut edits, mut lines) = (edits.into_iter().peekable(), String::new());
        for comment in self.comments().chain([Span::empty(self.text.len())]) {
            let mut done = comment.start;
            while let Some(edit) = edits.next_if(|edit| edit.span.end <= comment.end) {
                lines += &self.text.slice(Span::new(done, done.max(edit.span.start)));
                lines += &edit.text;
                done = done.max(edit.span.end);
            }
            lines += &self.text.slice(Span::new(done, comment.end));
            lines.push('\n');
        }
        Notes::read(lines.split(['\r', '\n']).map(Into::into), usage).names
    }

    /// Rewrites a name comment as `c var NUMBER NAME`, and keeps a type or a `$` that it has.
    fn explicit_name(&self, mention: Mention, var: Var, name: &str) -> Edit {
        let extent = mention.extent();
        let comment = self.comments_meeting(extent).next().map_or(extent, |(_, span)| span);
        let helper = if self.text.byte(mention.span.end) == Some(b'$') { "$" } else { "" };
        Edit::replace(Span::new(comment.start, extent.end), format!("c var {var}{helper} {name}"))
    }

    /// Rewrites each name that could be taken for prose with `var`, under its `new` number.
    pub(super) fn explicit_names(&self, new: impl Fn(Var) -> Option<Var>) -> Vec<Edit> {
        let edit = |&(comment, mention): &(usize, Mention)| {
            let mention = mention.shifted(self.nth_comment(comment)?.start);
            let name = self.text.slice(mention.name()?);
            Some(self.explicit_name(mention, new(mention.lit.var())?, &name))
        };
        self.notes().guessed.iter().filter_map(edit).collect()
    }

    /// Keeps the notes of splits true when variables get `new` numbers and these `names`.
    pub(super) fn split_note_edits(
        &self,
        names: &Names,
        new: impl Fn(Var) -> Option<Var>,
    ) -> Vec<Edit> {
        let edit = |&(comment, span): &(usize, Span)| {
            let span = span.shifted(self.nth_comment(comment)?.start);
            let old = self.text.slice(span);
            let name = names.var(new(self.names().find(&old)?)?);
            (name != old).then(|| Edit::replace(span, name))
        };
        self.notes().split_names.iter().filter_map(edit).collect()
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
        self.text.line_start(line).max(self.text.start())
    }
}
