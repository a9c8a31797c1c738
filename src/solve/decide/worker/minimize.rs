//! Minimal cores by deletion, with clause-set refinement and model rotation (Belov, Lynce and
//! Marques-Silva, "Towards efficient MUS extraction", 2012).
//!
//! Invariant: the parts that are needed or open are unsatisfiable together, and a needed part has
//! an assignment that satisfies all the others.

use super::instance::Instance;
use super::proof::find_core;
use super::rotation::{Rotation, Standing};
use super::sat::Sat;
use super::{Outcome, Pace, send};
use crate::logic::{ClauseId, Lit};
use crate::solve::decide::wire::Reply;
use crate::solve::decide::{Core, Part};

pub fn minimize(instance: &Instance, core: Core, memory: usize) -> Outcome {
    let instance = trim(instance, core, memory)?;
    let members = instance.members(|_| true);
    let mut shrinking = Shrinking::new(&instance, &members);
    let (mut pace, mut shown) = (Pace::new(), members.len());
    // Pins come first, so a core does without them where it can.
    for index in 0..members.len() {
        if shrinking.standings[index] == Standing::Open {
            shrinking.test(index);
        }
        if pace.is_due() {
            let core = shrinking.core(false);
            send(&Reply::Progress {
                done: members.len() - shrinking.open().count(),
                total: members.len(),
            });
            if core.parts().len() < shown {
                shown = core.parts().len();
                send(&Reply::Core(core));
            }
        }
    }
    Ok(Reply::Core(shrinking.core(true)))
}

/// Takes the proof's core of the core for as long as that removes a fair share.
fn trim(whole: &Instance, core: Core, memory: usize) -> Result<Instance, String> {
    let mut before = whole.cnf.len();
    let mut instance = whole.restricted(|part| core.contains(part));
    while instance.cnf.len() * 10 < before * 9 {
        before = instance.cnf.len();
        let core = find_core(&instance, memory)?.ok_or("the core turned out to be satisfiable")?;
        instance = instance.restricted(|part| core.contains(part));
    }
    Ok(instance)
}

struct Shrinking<'a> {
    instance: &'a Instance,
    members: &'a [(Part, Vec<ClauseId>)],
    standings: Vec<Standing>,
    sat: Sat,
    rotation: Rotation<'a>,
    /// The last part was needed, so the next one probably is too.
    expects_model: bool,
}

impl<'a> Shrinking<'a> {
    fn new(instance: &'a Instance, members: &'a [(Part, Vec<ClauseId>)]) -> Shrinking<'a> {
        let mut sat = Sat::new(&[]);
        sat.load_switchable(instance, members);
        let standings = vec![Standing::Open; members.len()];
        Shrinking {
            instance,
            members,
            standings,
            sat,
            rotation: Rotation::new(instance, members),
            expects_model: true,
        }
    }

    fn open(&self) -> impl Iterator<Item = usize> {
        (0..self.members.len()).filter(|&index| self.standings[index] == Standing::Open)
    }

    fn core(&self, minimal: bool) -> Core {
        let kept = self.members.iter().zip(&self.standings);
        Core::new(kept.filter(|(_, s)| **s != Standing::Dropped).map(|(m, _)| m.0), minimal)
    }

    /// Settles whether the part at `index` is needed, and with it as many others as possible.
    fn test(&mut self, index: usize) {
        let instance = self.instance;
        let others: Vec<usize> = self.open().filter(|&other| other != index).collect();
        // A model of the others must falsify the part, and saying so shortens the search for
        // one. It spoils refinement, though, which random files need most.
        let negation: Vec<Lit> = match self.members[index].1[..] {
            [clause] if self.expects_model => {
                instance.cnf.clause(clause).iter().map(|&lit| !lit).collect()
            }
            _ => Vec::new(),
        };
        let selectors = others.iter().map(|&other| instance.selector(other));
        self.expects_model = self.sat.solve(selectors.chain(negation.iter().copied()));
        if self.expects_model {
            let values = self.sat.values(instance);
            for needed in self.rotation.explore(values, &mut self.standings) {
                self.sat.add([instance.selector(needed)]);
            }
            assert!(self.standings[index] == Standing::Needed, "a core has no model");
            return;
        }
        let mut dropped = vec![index];
        // A refutation that leans on the negation says nothing about the other parts.
        if !negation.iter().any(|&lit| self.sat.needed(lit)) {
            dropped
                .extend(others.iter().filter(|&&other| !self.sat.needed(instance.selector(other))));
        }
        for index in dropped {
            self.standings[index] = Standing::Dropped;
            self.sat.add([!instance.selector(index)]);
        }
    }
}
