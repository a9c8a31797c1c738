//! XOR and cardinality lines written as clauses.

use super::parser::Weights;
use super::problem::encode;
use super::{Dialect, Format, Header, Kind, Mark, Parse};
use crate::logic::cardinality::Encoder;
use crate::logic::dimacs_lines::clause_text;
use crate::logic::{Cnf, Var, WeightForm, normalized};
use crate::syntax::{Edit, Extension};

impl Parse {
    /// Puts clauses in the place of each such line. Helper variables follow the declared ones without
    /// a gap and are functions of them, so numbers, names, directives and the model count stay.
    pub fn clausify(&self) -> Result<Vec<Edit>, String> {
        if self.has_errors() {
            return Err("The file has errors; fix them first.".to_owned());
        }
        let (ending, prefix) = (self.text.line_ending(), self.hard_prefix());
        let (mut edits, mut clause_count) = (Vec::new(), self.totals().counted());
        let mut highest = self.variable_count() as usize;
        for item in self.items().filter(|it| matches!(it.kind(), Kind::Xor | Kind::Cardinality)) {
            let mut cnf = Cnf::new();
            let mut fresh = || {
                highest += 1;
                // Past the last number, the result is refused below.
                Var::from_index((highest - 1) % Var::MAX as usize)
            };
            encode(&item, &mut Encoder { cnf: &mut cnf, fresh: &mut fresh });
            let clauses = cnf.clauses().filter_map(normalized);
            let lines = Vec::from_iter(clauses.map(|it| format!("{prefix}{}", clause_text(&it))));
            clause_count = clause_count + lines.len() - 1;
            let text = lines.join(ending);
            edits.extend(self.replace_item(&item, Some(&*text).filter(|text| !text.is_empty())));
        }
        let announces_cardinality = |it: Header| it.format == Format::Knf || it.plus.is_some();
        if edits.is_empty() && !self.header().is_some_and(announces_cardinality) {
            return Ok(edits);
        }
        self.allows_helpers(highest)?;
        // A last clause without its `0` may read differently once the lines around it have changed.
        let open = self.last_item().filter(|it| !it.is_terminated());
        let kept = open.filter(|it| !matches!(it.kind(), Kind::Xor | Kind::Cardinality));
        edits.extend(kept.map(|item| Edit::insert(item.span.end, " 0")));
        edits.extend(self.plain_header(highest, clause_count));
        Ok(self.text.joined(edits))
    }

    /// Refuses helper variables up to `highest` where they would change what the file means.
    fn allows_helpers(&self, highest: usize) -> Result<(), String> {
        let helpers = self.variable_count() as usize + 1..=highest;
        let mut mentioned = self.mentions().map(|mention| mention.lit.var());
        if highest > Var::MAX as usize {
            Err("No numbers are left for helper variables; renumber the file first.".to_owned())
        } else if self.dialect() == Dialect::Qdimacs && !helpers.is_empty() {
            Err("The clauses need helper variables, which would have no quantifier.".to_owned())
        } else if let Some(var) = mentioned.find(|var| helpers.contains(&(var.number() as usize))) {
            Err(format!(
                "A comment speaks of variable {var}, whose number a helper variable would take; \
                 raise the header's count of variables first."
            ))
        } else {
            Ok(())
        }
    }

    /// A header that announces no cardinality lines. A file without one gets one, since a variable
    /// may now be in no clause.
    fn plain_header(&self, variables: usize, clauses: usize) -> Vec<Edit> {
        let ending = self.text.line_ending();
        let mut weights = String::new();
        // Cachet gives a variable without a `w` line the weight 0.5, and -1 means 1 for both values.
        if self.counting_directives().terms.weights.iter().any(|it| it.form == WeightForm::Cachet) {
            let helpers = self.variable_count() as usize + 1..=variables;
            weights.extend(helpers.map(|helper| format!("{ending}w {helper} -1")));
        }
        if self.header().is_none() {
            let is_weighted = self.weights == Weights::OnClauses;
            // Hard clauses are what shows that a file without a header has weights.
            if is_weighted
                && (self.extension == Extension::Wcnf || clauses > self.totals().of(Kind::Soft))
            {
                return Vec::new();
            }
            let word = if is_weighted { "wcnf" } else { "cnf" };
            // Without a top weight, weights on literals would make it a file for counting.
            let needs_top = is_weighted && self.totals().marked(Mark::LiteralWeight) > 0;
            let top = if needs_top { format!(" {}", self.new_top()) } else { String::new() };
            let line = format!("p {word} {variables} {clauses}{top}{weights}{ending}");
            return vec![Edit::insert(self.text.start(), line)];
        }
        let is_crowded = self.totals().marked(Mark::AfterHeader) > 0;
        let headers = self.headers().filter(|header| header.format != Format::Inccnf);
        let rewritten = headers.map(|mut header| {
            header.plus = None;
            if header.format == Format::Knf {
                header.format = Format::Cnf;
            }
            (header.counts[0].value, header.counts[1].value) = (variables as u128, clauses as u128);
            let (weights, end) =
                (std::mem::take(&mut weights), if is_crowded { ending } else { "" });
            Edit::replace(header.span, format!("{}{weights}{end}", header.portable()))
        });
        rewritten.collect()
    }
}
