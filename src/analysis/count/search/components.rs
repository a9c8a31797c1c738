//! The independent parts of what an assignment leaves of a formula.
//!
//! A component is a range of variables and a range of clauses. Splitting it only reorders its
//! ranges, so a search of any depth needs memory in proportion to the formula.

use std::ops::Range;

use crate::analysis::count::formula::{Formula, Role};
use crate::logic::{DisjointSets, Lit, Var};

/// A hash of a component's variables and shortened clauses, which determine its other clauses. With
/// 128 bits, a collision among a billion components has a chance below 10^-20.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Key(u64, u64);

impl Key {
    fn plus(self, other: Key) -> Key {
        Key(self.0.wrapping_add(other.0), self.1.wrapping_add(other.1))
    }

    fn scrambled(self) -> Key {
        Key(scramble(self.0), scramble(self.1))
    }
}

/// The output function of SplitMix64.
pub(super) fn scramble(seed: u64) -> u64 {
    let bits = seed.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

#[derive(Clone, Default)]
pub(super) struct Component {
    pub key: Key,
    /// Without a counted variable, it only matters whether there is a model.
    pub is_counted: bool,
    vars: Range<u32>,
    clauses: Range<u32>,
}

/// Where a clause's literals lie.
#[derive(Clone, Copy)]
struct Extent(u32, u32);

pub(super) struct Components {
    /// The counted literals that the last split found true.
    pub implied: Vec<Lit>,
    /// The counted variables without weights that it found in no clause.
    pub free: Vec<Var>,
    /// By variable: its clauses in the newest component that holds it.
    pub frequency: Vec<u32>,
    pub work: u64,
    roles: Vec<Role>,
    /// Indices of variables and of literals, since splitting takes most of the time of a count.
    vars: Vec<u32>,
    lits: Vec<u32>,
    clauses: Vec<Extent>,
    /// By literal.
    keys: Vec<Key>,
    sets: DisjointSets,
    /// By variable: the place of its component in the caller's list.
    places: Vec<u32>,
    /// By variable: the hashes of the shortened clauses that start with it.
    shortened: Vec<Key>,
    open_vars: Vec<u32>,
    /// Each with one of its open variables.
    open_clauses: Vec<(Extent, u32)>,
}

const NO_PLACE: u32 = u32::MAX;

impl Components {
    pub(super) fn new(formula: &Formula) -> Components {
        let (count, mut end) = (formula.var_count(), 0);
        let extent = |clause: &[Lit]| {
            end += clause.len() as u32;
            Extent(end - clause.len() as u32, end)
        };
        Components {
            implied: Vec::new(),
            free: Vec::new(),
            frequency: vec![0; count],
            work: 0,
            roles: formula.roles.clone(),
            vars: (0..count as u32).collect(),
            lits: formula.cnf.literals().iter().map(|lit| lit.index() as u32).collect(),
            clauses: formula.cnf.clauses().map(extent).collect(),
            keys: (0..2 * count as u64).map(|lit| Key(2 * lit, 2 * lit + 1).scrambled()).collect(),
            sets: DisjointSets::new(count),
            places: vec![NO_PLACE; count],
            shortened: vec![Key::default(); count],
            open_vars: Vec::new(),
            open_clauses: Vec::new(),
        }
    }

    pub(super) fn whole(&self) -> Component {
        Component {
            key: Key::default(),
            is_counted: self.roles.iter().any(|&role| role != Role::Hidden),
            vars: 0..self.vars.len() as u32,
            clauses: 0..self.clauses.len() as u32,
        }
    }

    pub(super) fn vars(&self, component: &Component) -> impl Iterator<Item = Var> {
        let indices = &self.vars[component.vars.start as usize..component.vars.end as usize];
        indices.iter().map(|&index| Var::from_index(index as usize))
    }

    /// Appends the parts that `values`, which are fully propagated, leave of `parent`.
    pub(super) fn split(&mut self, parent: &Component, values: &[i8], parts: &mut Vec<Component>) {
        let first_part = parts.len();
        let mut next_var = self.set_aside_assigned(parent, values);
        let mut next_clause = self.connect(parent, values);
        // At first, the end of each range is only its length.
        for &var in &self.open_vars {
            let (index, root) = (var as usize, self.sets.find(var) as usize);
            let role = self.roles[index];
            if self.frequency[index] == 0 && role != Role::Weighted {
                self.free.extend((role != Role::Hidden).then_some(Var::from_index(index)));
                self.vars[next_var as usize] = var;
                next_var += 1;
                continue;
            }
            if self.places[root] == NO_PLACE {
                self.places[root] = parts.len() as u32;
                parts.push(Component::default());
            }
            self.places[index] = self.places[root];
            let part = &mut parts[self.places[index] as usize];
            part.key = part.key.plus(self.keys[2 * index]).plus(self.shortened[index]);
            part.is_counted |= role != Role::Hidden;
            part.vars.end += 1;
        }
        for &(_, var) in &self.open_clauses {
            parts[self.places[var as usize] as usize].clauses.end += 1;
        }
        for part in &mut parts[first_part..] {
            let lengths = (part.vars.end, part.clauses.end);
            (part.vars, part.clauses) = (next_var..next_var, next_clause..next_clause);
            (next_var, next_clause) = (next_var + lengths.0, next_clause + lengths.1);
        }
        for &var in &self.open_vars {
            if let Some(part) = parts.get_mut(self.places[var as usize] as usize) {
                self.vars[part.vars.end as usize] = var;
                part.vars.end += 1;
            }
        }
        for &(clause, var) in &self.open_clauses {
            let part = &mut parts[self.places[var as usize] as usize];
            self.clauses[part.clauses.end as usize] = clause;
            part.clauses.end += 1;
        }
    }

    /// Moves the assigned variables to the start of the range, and returns where they end.
    fn set_aside_assigned(&mut self, parent: &Component, values: &[i8]) -> u32 {
        self.implied.clear();
        self.free.clear();
        self.open_vars.clear();
        self.work += 20 + 3 * parent.vars.len() as u64;
        let mut end = parent.vars.start;
        for place in parent.vars.clone() {
            let var = self.vars[place as usize];
            let (index, value) = (var as usize, values[2 * var as usize]);
            if value == 0 {
                self.sets.separate(var);
                self.frequency[index] = 0;
                self.places[index] = NO_PLACE;
                self.shortened[index] = Key::default();
                self.open_vars.push(var);
                continue;
            }
            self.vars[end as usize] = var;
            end += 1;
            if self.roles[index] <= Role::Counted {
                self.implied.push(Var::from_index(index).lit(value > 0));
            }
        }
        end
    }

    /// Joins the open variables of each open clause. Moves the true clauses to the start of the
    /// range, and returns where they end.
    fn connect(&mut self, parent: &Component, values: &[i8]) -> u32 {
        self.open_clauses.clear();
        let mut end = parent.clauses.start;
        for place in parent.clauses.clone() {
            let clause = self.clauses[place as usize];
            let lits = &self.lits[clause.0 as usize..clause.1 as usize];
            self.work += lits.len() as u64;
            // The sign bit tells of a false literal, and a maximum of 1 of a true one.
            let (bits, highest) = lits.iter().fold((0, 0), |(bits, highest), &lit| {
                (bits | values[lit as usize], values[lit as usize].max(highest))
            });
            if highest > 0 {
                self.clauses[end as usize] = clause;
                end += 1;
                continue;
            }
            let open = lits.iter().copied().filter(|&lit| values[lit as usize] == 0);
            let first = open.clone().next().expect("no clause is false") / 2;
            if bits < 0 {
                let sum =
                    open.clone().fold(Key::default(), |sum, lit| sum.plus(self.keys[lit as usize]));
                self.shortened[first as usize] =
                    self.shortened[first as usize].plus(sum.scrambled());
            }
            self.sets
                .join(open.map(|lit| lit / 2).inspect(|&var| self.frequency[var as usize] += 1));
            self.open_clauses.push((clause, first));
        }
        end
    }
}
