//! How a script numbers an array of variables: `first + i·s₁ + j·s₂ + …`.

use super::Var;

/// The names that indices get where nobody has named them, from the first index on.
pub(crate) const INDEX_NAMES: [&str; 4] = ["i", "j", "k", "l"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Layout {
    pub name: String,
    /// The number of the variable whose indices all have their first values.
    pub first: i64,
    pub axes: Vec<Axis>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Axis {
    /// The first value of the index.
    pub start: i64,
    pub size: usize,
    pub stride: i64,
}

impl Axis {
    pub(crate) fn new(size: usize, stride: i64) -> Axis {
        Axis { start: 1, size, stride }
    }

    /// How far the numbers move from the first value of the index to the last.
    pub(crate) fn span(self) -> i64 {
        self.stride * (self.size as i64 - 1)
    }

    fn range(self) -> String {
        format!("{}..{}", self.start, self.start + self.size as i64 - 1)
    }
}

impl Layout {
    pub(crate) fn size(&self) -> usize {
        self.axes.iter().fold(1, |size, axis| axis.size.saturating_mul(size))
    }

    /// Each member's distance from the start of each axis, with the last axis running fastest.
    fn steps(&self, mut position: usize) -> impl Iterator<Item = (&Axis, i64)> {
        self.axes.iter().rev().map(move |axis| {
            let step = position % axis.size;
            position /= axis.size;
            (axis, step as i64)
        })
    }

    /// The numbers of the members, with the last index running fastest.
    pub(crate) fn numbers(&self) -> impl Iterator<Item = i64> {
        let offset = |at| self.steps(at).map(|(axis, step)| axis.stride * step).sum::<i64>();
        (0..self.size()).map(move |position| self.first + offset(position))
    }

    /// Those of [`Layout::numbers`] that a variable can have.
    pub(crate) fn vars(&self) -> impl Iterator<Item = Var> {
        self.numbers().filter_map(|number| Var::new(u32::try_from(number).ok()?))
    }

    /// The name of the member at this position among [`Layout::numbers`].
    pub(crate) fn member_name(&self, position: usize) -> String {
        let index = |(axis, step): (&Axis, i64)| (axis.start + step).to_string();
        let mut indices: Vec<String> = self.steps(position).map(index).collect();
        indices.reverse();
        format!("{}[{}]", self.name, indices.join(","))
    }

    /// The layout with these axes that numbers its members as `vars` does, if there is one.
    pub(crate) fn fitted(name: &str, axes: &[Axis], vars: &[Var]) -> Option<Layout> {
        let number = |position: usize| Some(i64::from(vars.get(position)?.number()));
        let mut layout = Layout { name: name.to_owned(), first: number(0)?, axes: axes.to_vec() };
        let mut position = 1;
        for axis in layout.axes.iter_mut().rev() {
            axis.stride = if axis.size > 1 { number(position)? - layout.first } else { 0 };
            position *= axis.size;
        }
        layout.numbers().eq(vars.iter().map(|var| i64::from(var.number()))).then_some(layout)
    }

    /// Whether each stride is larger than all that the axes after it span. Only then does
    /// [`Layout::place`] work.
    pub(crate) fn is_nested(&self) -> bool {
        let widen = |span: i64, axis: &Axis| (axis.stride > span).then(|| span + axis.span());
        self.axes.iter().rev().try_fold(0, widen).is_some()
    }

    /// The distance of this number's member from the start of each axis.
    pub(crate) fn place(&self, number: i64) -> Option<Vec<i64>> {
        let mut rest = Some(number - self.first).filter(|rest| *rest >= 0)?;
        let step = |axis: &Axis| {
            let step = rest / axis.stride;
            rest %= axis.stride;
            (step < axis.size as i64).then_some(step)
        };
        self.axes.iter().map(step).collect::<Option<_>>().filter(|_| rest == 0)
    }

    /// `x[1..9,1..9]`.
    pub(crate) fn ranges(&self) -> String {
        format!(
            "{}[{}]",
            self.name,
            Vec::from_iter(self.axes.iter().map(|it| it.range())).join(",")
        )
    }

    /// `10*i+j-10`, with these names for the indices.
    pub(crate) fn arithmetic(&self, indices: &[impl AsRef<str>]) -> String {
        let term = |(axis, index): (&Axis, &str)| match axis.stride {
            1 => format!("+{index}"),
            stride => format!("{stride:+}*{index}"),
        };
        let terms = self.axes.iter().zip(indices.iter().map(AsRef::as_ref));
        let mut text: String = terms.filter(|(axis, _)| axis.stride != 0).map(term).collect();
        let constant = self.first - self.axes.iter().map(|it| it.stride * it.start).sum::<i64>();
        if constant != 0 {
            text += &format!("{constant:+}");
        }
        text.trim_start_matches('+').to_owned()
    }

    /// The comment that gives these names, for a layout of at most four indices.
    pub(crate) fn naming_line(&self) -> String {
        let indices = &INDEX_NAMES[..self.axes.len()];
        let binder = |(index, axis): (&&str, &Axis)| format!("{index} in {}", axis.range());
        format!(
            "c var {} {}[{}] for {}",
            self.arithmetic(indices),
            self.name,
            indices.join(","),
            Vec::from_iter(indices.iter().zip(&self.axes).map(binder)).join(", ")
        )
    }
}
