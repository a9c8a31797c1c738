//! The pigeonhole argument. A *need* is a clause, and a *place* is a group of literals of which at
//! most one is true. Needs that share no literal take a place each, so they must have a matching.
//!
//! Nothing depends on the order, the numbers or the signs in the file. From one need, the search
//! gives each of its literals a place, takes in the needs of the other literals there, and so on.
//! That also tells the two sides apart where every group is an exactly-one, as on a chessboard.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::exclusions::Exclusions;
use super::matching::unmatchable;
use super::{Certificate, Effort, Reasoning, Residual};
use crate::logic::clauses::ByLiteral;
use crate::logic::{ClauseId, Lit};

/// The shortest clauses that count as needs, pass by pass. Short ones come last, because most of them
/// belong to the encoding of a place, and their literals would lead the search astray.
const PAIRWISE_PASSES: [usize; 2] = [3, 2];
const PROPAGATED_PASSES: [usize; 2] = [6, 3];
/// With fewer needs than this, the argument says no more than the clauses themselves do.
const MIN_NEEDS: usize = 3;

pub fn find<'a>(residual: &'a Residual<'a>, effort: &mut Effort) -> Option<Certificate> {
    let mut search = PlaceSearch::new(residual);
    let mut passes_left = PAIRWISE_PASSES.len() + PROPAGATED_PASSES.len();
    for (exclusions, passes) in [
        (Exclusions::pairwise(residual), PAIRWISE_PASSES),
        (Exclusions::propagated(residual), PROPAGATED_PASSES),
    ] {
        search.exclusions = exclusions;
        for shortest in passes {
            let found = effort.share(passes_left, |effort| search.pass(shortest, effort));
            if found.is_some() {
                return found;
            }
            passes_left -= 1;
        }
    }
    None
}

struct PlaceSearch<'a> {
    residual: &'a Residual<'a>,
    exclusions: Exclusions<'a>,
    /// The clauses, the likeliest needs first. A need is known by its rank here.
    ranked: Vec<ClauseId>,
    /// The ranks of each literal's clauses, ascending.
    ranks: ByLiteral<u32>,
    /// The ranks below this one count as needs in the present pass.
    limit: u32,
    /// The needs that have been taken in, and the places of their literals.
    needs: Vec<u32>,
    places: Vec<Vec<Lit>>,
    /// These three are indexed by literal.
    need_of: Vec<Option<u32>>,
    place_of: Vec<Option<u32>>,
    is_marked: Vec<bool>,
}

impl<'a> PlaceSearch<'a> {
    fn new(residual: &'a Residual<'a>) -> PlaceSearch<'a> {
        let (cnf, lit_count) = (&residual.cnf, 2 * residual.var_count());
        let mut counts = vec![0u32; lit_count];
        cnf.literals().iter().for_each(|lit| counts[lit.index()] += 1);
        // Among clauses of one length, a stray one overlaps several needs, and a need few strays.
        let overlap = |id| cnf.clause(id).iter().map(|lit| u64::from(counts[lit.index()])).sum();
        let mut ranked: Vec<ClauseId> = cnf.ids().collect();
        ranked
            .sort_by_cached_key(|&id| -> (_, u64) { (Reverse(cnf.clause(id).len()), overlap(id)) });
        let ranks = ByLiteral::new(lit_count, |add| {
            for (rank, &id) in (0..).zip(&ranked) {
                cnf.clause(id).iter().for_each(|&lit| add(lit, rank));
            }
        });
        PlaceSearch {
            residual,
            exclusions: Exclusions::propagated(residual),
            ranked,
            ranks,
            limit: 0,
            needs: Vec::new(),
            places: Vec::new(),
            need_of: vec![None; lit_count],
            place_of: vec![None; lit_count],
            is_marked: vec![false; lit_count],
        }
    }

    fn literals(&self, need: u32) -> &'a [Lit] {
        self.residual.cnf.clause(self.ranked[need as usize])
    }

    /// The rank of the likeliest need that holds `lit`.
    fn best_rank(&self, lit: Lit) -> Option<u32> {
        self.ranks.get(lit).first().copied().filter(|&rank| rank < self.limit)
    }

    fn pass(&mut self, shortest: usize, effort: &mut Effort) -> Option<Certificate> {
        let is_long = |&id: &ClauseId| self.residual.cnf.clause(id).len() >= shortest;
        self.limit = self.ranked.partition_point(is_long) as u32;
        let (mut was_taken, mut postponed) = (vec![false; self.limit as usize], Vec::new());
        // A need that was taken in from another one mostly gives the same again, so it waits.
        for seed in 0..self.limit {
            if was_taken[seed as usize] {
                postponed.push(seed);
            } else if let found @ Some(_) = self.attempt(seed, effort)? {
                return found;
            } else {
                self.needs.iter().for_each(|&need| was_taken[need as usize] = true);
            }
        }
        postponed.into_iter().map_while(|seed| self.attempt(seed, effort)).flatten().next()
    }

    /// The outer `None` means that the effort is spent.
    fn attempt(&mut self, seed: u32, effort: &mut Effort) -> Option<Option<Certificate>> {
        self.clear();
        self.take_in(seed, effort)?;
        let mut options: Vec<Vec<usize>> = Vec::new();
        while let Some(&need) = self.needs.get(options.len()) {
            let places = self.literals(need).iter().map(|&lit| self.place(lit, effort));
            options.push(places.collect::<Option<_>>()?);
        }
        let crowded = unmatchable(&options, self.places.len(), effort)?;
        Some((crowded.len() >= MIN_NEEDS).then(|| self.certificate(&crowded, &options)))
    }

    fn clear(&mut self) {
        while let Some(need) = self.needs.pop() {
            self.literals(need).iter().for_each(|lit| self.need_of[lit.index()] = None);
        }
        self.places.drain(..).flatten().for_each(|lit| self.place_of[lit.index()] = None);
    }

    /// Refuses a need that shares a literal with another, or that has one which excludes nothing.
    fn take_in(&mut self, need: u32, effort: &mut Effort) -> Option<bool> {
        let lits = self.literals(need);
        effort.spend(lits.len())?;
        if lits.iter().any(|lit| self.need_of[lit.index()].is_some()) {
            return Some(false);
        }
        for &lit in lits {
            if self.exclusions.of(lit, effort)?.is_empty() {
                return Some(false);
            }
        }
        lits.iter().for_each(|lit| self.need_of[lit.index()] = Some(need));
        self.needs.push(need);
        Some(true)
    }

    /// The place of a need's literal: the one that it has, one that it fits into, or a new one.
    fn place(&mut self, lit: Lit, effort: &mut Effort) -> Option<usize> {
        if let Some(place) = self.place_of[lit.index()] {
            return Some(place as usize);
        }
        let excluded = self.exclusions.of(lit, effort)?;
        let is_rival = |other: &Lit| self.need_of[other.index()] != self.need_of[lit.index()];
        let (placed, unplaced): (Vec<Lit>, Vec<Lit>) = (excluded.iter().copied())
            .filter(|other| is_rival(other) && self.best_rank(*other).is_some())
            .partition(|other| self.place_of[other.index()].is_some());
        let mut nearby: Vec<u32> = placed.iter().flat_map(|it| self.place_of[it.index()]).collect();
        nearby.sort_unstable();
        for run in nearby.chunk_by(|a, b| a == b) {
            let members = &self.places[run[0] as usize];
            effort.spend(members.len())?;
            if members.iter().filter(|member| is_rival(member)).count() == run.len() {
                self.places[run[0] as usize].push(lit);
                self.place_of[lit.index()] = Some(run[0]);
                return Some(run[0] as usize);
            }
        }
        let (place, members) = (self.places.len(), self.clique(lit, unplaced, effort)?);
        members.iter().for_each(|member| self.place_of[member.index()] = Some(place as u32));
        self.places.push(members.clone());
        for member in members {
            let mut tried = 0;
            while self.need_of[member.index()].is_none()
                && let Some(&need) =
                    self.ranks.get(member).get(tried).filter(|&&it| it < self.limit)
            {
                self.take_in(need, effort)?;
                tried += 1;
            }
        }
        Some(place)
    }

    /// A large group of `first` and some of the `candidates`, all of which it excludes. The candidate
    /// that excludes the most others joins next. Ties go by the need and not by the literal, so that
    /// every colour of a graph colouring gets the same clique of vertices.
    fn clique(
        &mut self,
        first: Lit,
        mut candidates: Vec<Lit>,
        effort: &mut Effort,
    ) -> Option<Vec<Lit>> {
        let mut members = vec![first];
        while !candidates.is_empty() {
            let lists = candidates.iter().map(|&lit| self.exclusions.of(lit, effort));
            let lists: Vec<_> = lists.collect::<Option<_>>()?;
            candidates.iter().for_each(|lit| self.is_marked[lit.index()] = true);
            let degree = |list: &[Lit]| list.iter().filter(|it| self.is_marked[it.index()]).count();
            let degrees: Vec<usize> = lists.iter().map(|list| degree(list)).collect();
            candidates.iter().for_each(|lit| self.is_marked[lit.index()] = false);

            let (certain, open): (Vec<usize>, Vec<usize>) =
                (0..candidates.len()).partition(|&at| degrees[at] + 1 == candidates.len());
            members.extend(certain.iter().map(|&at| candidates[at]));
            let merit = |&&at: &&usize| (degrees[at], Reverse(self.best_rank(candidates[at])));
            let Some(&best) = open.iter().max_by_key(merit) else { break };
            members.push(candidates[best]);
            let rest = open.iter().map(|&at| candidates[at]);
            candidates = rest.filter(|lit| lists[best].binary_search(lit).is_ok()).collect();
        }
        Some(members)
    }

    /// `crowded` and `options` go by the order in which the needs were taken in.
    fn certificate(&self, crowded: &[usize], options: &[Vec<usize>]) -> Certificate {
        let (mut needs, mut takers) = (Vec::new(), vec![Vec::new(); self.places.len()]);
        for &index in crowded {
            let need = self.needs[index];
            let placed: Vec<(Lit, usize)> =
                self.literals(need).iter().copied().zip(options[index].iter().copied()).collect();
            placed.iter().for_each(|&(lit, place)| takers[place].push((need, lit)));
            needs.push((self.residual.origin(self.ranked[need as usize]), placed));
        }
        let mut stating: Vec<ClauseId> = needs.iter().map(|&(id, _)| id).collect();
        for takers in takers {
            for &(need, lit) in &takers {
                // Propagation may show an exclusion in one direction only, and one is enough.
                let is_to_show = |&&(of, other): &&(u32, Lit)| {
                    of != need
                        && self.exclusions.is_known(lit, other)
                        && (need < of || !self.exclusions.is_known(other, lit))
                };
                let others: FxHashSet<Lit> =
                    takers.iter().filter(is_to_show).map(|it| it.1).collect();
                stating.extend(self.exclusions.reasons(lit, others));
            }
        }
        self.residual.certificate(Reasoning::Counting(needs), stating)
    }
}
