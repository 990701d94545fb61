//! What each instruction of the IR does.

use super::flow::Activation;
use super::{Call, Exec, Seen};
use crate::analysis::doubt::Assumption;
use crate::analysis::limits::Limit;
use crate::analysis::state::{Branch, Closure, Node, Shape, Val};
use crate::ir::{BlockId, CallKind, Op, Var, parameter_types};
use smallvec::SmallVec;

impl<'p> Exec<'_, 'p> {
    pub(super) fn operate(&mut self, activation: &Activation<'_, 'p>, at: (BlockId, usize), op: &'p Op) -> Val {
        let mut operands: SmallVec<[Val; 6]> = SmallVec::new();
        op.for_each_operand(|var: Var| operands.push(self.read(activation, var)));
        self.show(Seen::Operation(op, &operands));
        let operand = |index: usize| operands.get(index).copied().unwrap_or(Val::UNSET);
        let first = operand(0);
        match op {
            Op::Const(constant) => self.constant(constant),
            Op::Binary(op, number, ..) => self.binary(*op, *number, first, operand(1)),
            Op::Negate(number, _) => self.negate(*number, first),
            Op::Convert(number, _) => self.split(first, &mut |exec, value| exec.convert(*number, value)),
            Op::Cast(class, _) => self.cast(first, class),
            Op::Caught => first,
            Op::InstanceOf(class, _) => {
                let holds = self.is_instance(first, class);
                self.boolean(holds)
            }
            Op::New(class) => self.allocate(class),
            Op::NewArray(descriptor, _) => self.new_array(descriptor, &operands),
            Op::FillArray(_, numbers) => {
                let content = self.make(Node::Ints(numbers.clone()));
                self.split(first, &mut |exec, array| exec.fill_from(array, content, numbers.len()))
            }
            Op::ArrayLength(_) => self.length(first),
            Op::ArrayLoad { .. } => self.load(first, operand(1)),
            Op::ArrayStore { .. } => self.store(first, operand(1), operand(2)),
            Op::GetField { field, object } => self.get_field(object.map(|_| first), field),
            Op::PutField { field, object, .. } => {
                self.put_field(object.map(|_| first), field, operand(operands.len() - 1))
            }
            Op::Call { kind, method, .. } => {
                if operands.iter().any(|&operand| matches!(self.node(operand), Node::Boxed(..))) {
                    // Groovy's linked calls pass a box for a primitive.
                    let params = operands.iter_mut().skip(usize::from(*kind != CallKind::Static));
                    for (param, class) in params.zip(parameter_types(&method.descriptor)).filter(|it| it.1.len() == 1) {
                        if matches!(self.node(*param), Node::Boxed(..)) {
                            *param = self.unboxed(*param, class);
                        }
                    }
                }
                let link = activation.plan.link(self.facts, at, *kind, method);
                self.call(&Call { kind: *kind, method, link }, &operands)
            }
            Op::Lambda { lambda, .. } => {
                let (object, from) = (self.allocate(&lambda.interface), self.method().class);
                self.object_mut(object).closure = Some(Closure { lambda, from, captured: operands.to_vec() });
                object
            }
            Op::Concat(pieces) => self.host.concatenate(self, pieces, &operands),
            Op::Dynamic { site, .. } => self.host.dynamic(self, site, &operands),
        }
    }

    /// The paths on which a cast is sure to fail end, so that a choice between unrelated classes is not mixed up.
    fn cast(&mut self, value: Val, class: &str) -> Val {
        if !matches!(self.node(value), Node::Choice(..)) {
            return value;
        }
        let fails = self.paths_where(value, |state, value| {
            let is_unrelated = |own: &str| {
                [(own, class), (class, own)].iter().all(|(a, b)| state.program().is_subtype(a, b) == Some(false))
            };
            let fails = match state.node(value) {
                Node::New(own) => {
                    state.program().find_class(own).is_some() && state.has_class(value, class) == Some(false)
                }
                Node::Unknown(unknown) => state.marks(value).made && unknown.class.is_some_and(is_unrelated),
                _ => false,
            };
            fails.into()
        });
        if self.meets(!fails) {
            self.prune(fails);
        }
        self.narrow(value)
    }

    fn new_array(&mut self, descriptor: &'p str, lengths: &[Val]) -> Val {
        let Some((&length, inner)) = lengths.split_first() else { return Val::UNSET };
        let count = self.as_int(length).and_then(|count| usize::try_from(count).ok());
        let rows =
            count.filter(|&count| inner.len() == 1 && count <= self.limits().width).zip(descriptor.strip_prefix('['));
        let (array, shape) = (self.allocate(descriptor), Shape::of_array(descriptor));
        let rest = match shape {
            Shape::Primitives if self.as_int(length) == Some(0) => self.make(Node::Ints([].into())),
            Shape::Primitives => self.make(Node::Zeros),
            _ if !inner.is_empty() && rows.is_none() => self.cut(Limit::Width, &[]),
            _ => self.make(Node::Null),
        };
        // Where the length may be zero, the array is a buffer for data that may be missing.
        if *self.node(rest) == Node::Zeros && self.live(length).iter().any(|length| self.is_null(length.1)) {
            self.assume_of(rest, Assumption::BlankBuffer);
        }
        self.set_items(array, shape, length, rest);
        for (position, descriptor) in rows.into_iter().flat_map(|(count, row)| (0..count).map(move |at| (at, row))) {
            let row = self.new_array(descriptor, inner);
            self.set_slot(array, position, row);
        }
        array
    }
}
