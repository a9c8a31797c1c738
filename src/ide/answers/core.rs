//! Why there is no model.

use std::collections::BTreeSet;
use std::io::{self, Write};

use serde_json::{Value, json};

use super::answer::{self, Answer, Ending, scope, verdict_json};
use super::literals::names_of;
use crate::document::{LocatedCore, Member, Pending, Refuted, State, core_as_dimacs};
use crate::ide::Snapshot;
use crate::ide::solution::{self, Section, Viewport, wording};
use crate::ide::verdict::{self, capitalised};
use crate::logic::Lit;

pub(crate) struct Core(pub Snapshot);

impl Answer for Core {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let Snapshot { document, verdict, .. } = &self.0;
        let Some(located) = verdict.core() else { return Ok(()) };
        for section in self.blamed_sections(located).into_iter().flatten() {
            match section {
                Some((line, title)) => writeln!(out, "c section {line}: {title}")?,
                None => writeln!(out, "c some of the core lies outside all sections")?,
            }
        }
        writeln!(out, "c {}: {}", located.kind(), located.share(document))?;
        located.sentence(document).iter().try_for_each(|it| writeln!(out, "c {it}"))?;
        let mut instances = located.members.iter().filter_map(|member| member.name(document));
        instances.try_for_each(|name| writeln!(out, "c from {name}"))?;
        let clauses = core_as_dimacs(&located.core, &verdict.problem, &verdict.sections, document);
        out.write_all(clauses.as_bytes())
    }

    fn json(&self) -> Value {
        let Snapshot { document, verdict, .. } = &self.0;
        let mut json = verdict_json(&self.0, scope(document));
        json["core"] = Value::Null;
        self.limit().into_iter().for_each(|reason| json["reason"] = reason.into());
        let Some(located) = verdict.core() else { return json };
        let member = |&member: &Member| {
            let mut json = json!({
                "line": document.item_line(member.item) + 1,
                "text": wording::member(document, member),
            });
            member.binding(document).into_iter().for_each(|it| json["instance"] = it.into());
            document
                .origin(member.item)
                .into_iter()
                .for_each(|it| json["origin"] = it.to_string().into());
            let section = verdict.sections.get(member.item);
            section.into_iter().for_each(|it| json["section"] = it.title.clone().into());
            json
        };
        let cnf = located.core.cnf(&verdict.problem);
        json["core"] = located.members.iter().map(member).collect();
        json["minimal"] = located.core.minimal.into();
        json["pins"] = json!(located.core.pins().collect::<Vec<Lit>>());
        json["clauses"] = json!(cnf.clauses().collect::<Vec<_>>());
        json["names"] = names_of(cnf.vars(), &verdict.problem.names);
        located.sentence(document).into_iter().for_each(|it| json["argument"] = it.into());
        if let Some(sections) = self.blamed_sections(located) {
            let section = |(line, title)| json!({"line": line, "title": title});
            json["sections"] = sections.into_iter().flatten().map(section).collect();
        }
        json
    }

    fn summary(&self) -> String {
        let Snapshot { document, verdict, .. } = &self.0;
        let argument = verdict.core().and_then(|located| located.sentence(document));
        let pins = Some(verdict.clashing_pins()).filter(|pins| !pins.is_empty());
        let pins =
            pins.map(|pins| format!("Clashing pins: {}.", document.shown_names().settings(&pins)));
        let shortfall = self.shortfall().map(|it| capitalised(&it) + ".");
        let sentences = [Some(verdict::status(&self.0).1 + "."), argument, pins, shortfall];
        sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }

    fn sections(&self, viewport: &Viewport) -> Vec<Section> {
        solution::refutation(&self.0, &viewport.windows)
    }

    fn table(&self) -> String {
        let snapshot =
            Snapshot { verdict: self.0.verdict.clone().folded(&self.0.document), ..self.0.clone() };
        let sections =
            snapshot.verdict.core().map(|_| Core(snapshot.clone()).sections(&Viewport::whole()));
        answer::table(self.summary(), sections.unwrap_or_default())
    }

    fn ending(&self) -> Ending {
        let ending =
            self.shortfall().map_or(Ending::with(0), |it| Ending::cut_short(1).saying([it]));
        ending.saying(scope(&self.0.document))
    }

    fn is_file(&self) -> bool {
        true
    }
}

impl Core {
    /// What has kept the core from being found, or from being minimal.
    fn limit(&self) -> Option<String> {
        let reason = match &self.0.verdict.state {
            State::Unknown(reason) => reason,
            State::Unsat(Refuted { core, shrinking, among_sections, .. }) => {
                core.failure().or(shrinking.failure()).or(among_sections.failure())?
            }
            _ => return None,
        };
        Some(reason.to_string())
    }

    fn shortfall(&self) -> Option<String> {
        match (self.0.verdict.core(), self.limit()) {
            (Some(_), limit) => Some(format!("the core may not be minimal, because {}", limit?)),
            (None, Some(limit)) => Some(format!("no core was found, because {limit}")),
            (None, None) => Some("the file is satisfiable, so it has no core".to_owned()),
        }
    }

    /// Where a minimal set of sections was sought: the line and title of each, with `None` for what
    /// lies outside them all.
    fn blamed_sections(&self, located: &LocatedCore) -> Option<Vec<Option<(usize, &str)>>> {
        let Snapshot { document, verdict, .. } = &self.0;
        let State::Unsat(Refuted {
            among_sections: Pending::Ready(()) | Pending::Failed(_), ..
        }) = verdict.state
        else {
            return None;
        };
        let blamed =
            BTreeSet::from_iter(located.items.iter().map(|&it| verdict.sections.of_item(it)));
        let section = |index: usize| {
            let section = &verdict.sections.all[index].0;
            (document.text().line_of(section.start) + 1, &*section.title)
        };
        Some(blamed.into_iter().map(|index| index.map(section)).collect())
    }
}
