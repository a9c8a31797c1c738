//! The textbook method. With A's own atoms on top, ordered resolution eliminates them first, so the
//! saturated set's clauses over shared atoms say all that A says about those atoms.

use rustc_hash::FxHashSet;

use crate::analysis::redundancy::emit_order;
use crate::logic::clauses::{AtomOrder, Declined, Ordered, Task, reduce};
use crate::logic::words::counted;
use crate::logic::{Budget, Cnf, Event, EventSink, Names, Var, normalized};

/// Past this many clauses or inferences, nobody would read the derivation.
const LIMIT: usize = 2_000;

/// `None`, with no event emitted, when saturation would not end soon.
pub(super) fn shared_consequences(
    a: &Cnf,
    order: &AtomOrder,
    shared: &FxHashSet<Var>,
    budget: &Budget,
    events: &mut EventSink<'_>,
) -> Result<Option<Cnf>, Declined> {
    if a.len() > LIMIT {
        return Ok(None);
    }
    let Some(saturated) = saturate(a, order, budget, &mut EventSink::discarding())? else {
        return Ok(None);
    };
    if events.has_listener() {
        saturate(a, order, budget, events)?;
    }
    let derivation = &saturated.derivation;
    let is_over_shared =
        |&line: &_| derivation.original(line).iter().all(|lit| shared.contains(&lit.var()));
    let kept: Vec<_> = derivation.pool.live().filter(is_over_shared).collect();
    let words = |_: &Names| {
        format!("A is saturated. Keep its {} over shared atoms.", counted(kept.len(), "clause"))
    };
    events.emit(Event::new("saturated", &words));
    for &line in &kept {
        let words = |names: &Names| derivation.cite(line, names);
        events.emit(
            Event::new("keep", &words).resting_on(derivation.input(line).as_slice()).nested(),
        );
    }
    Ok(Some(kept.into_iter().filter_map(|line| normalized(&derivation.original(line))).collect()))
}

fn saturate(
    a: &Cnf,
    order: &AtomOrder,
    budget: &Budget,
    events: &mut EventSink<'_>,
) -> Result<Option<Ordered>, Declined> {
    let words = "Put A's own atoms above the shared ones, and resolve A's clauses on their maximal literals only.";
    events.emit(Event::new("method", &|_| words.to_owned()));
    emit_order(order, events);
    let mut ordered = Ordered::new(a, order.clone());
    let redundant = reduce(Task { cnf: a, frozen: &FxHashSet::default(), budget }, events)?.removed;
    ordered.admit(&redundant, events);
    while ordered.infer(events) {
        if ordered.inferences > LIMIT {
            return Ok(None);
        }
    }
    Ok(Some(ordered))
}
