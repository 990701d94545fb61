//! Whether a method can get data from anywhere but its arguments and constants, without running it.

use super::calls::Target;
use super::{Value, Vm};
use crate::ir::{CallKind, End, MemberRef, Op};
use crate::program::{Access, ClassId, MethodId};
use rustc_hash::FxHashSet;

impl<'p> Vm<'_, 'p> {
    /// True if all that the method and its callees compute comes from the arguments and from constants. It spends fuel.
    pub fn is_closed(&mut self, method: MethodId) -> bool {
        let (mut pending, mut seen) = (vec![method], FxHashSet::default());
        while let Some(method) = pending.pop() {
            if seen.insert(method) && self.scan(method, &mut pending).is_none() {
                return false;
            }
        }
        true
    }

    fn scan(&mut self, method: MethodId, callees: &mut Vec<MethodId>) -> Option<()> {
        let body = self.program.body(method).filter(|_| self.environment.may_run(method))?;
        // Making an exception gives no result.
        for block in body.blocks.iter().filter(|block| !matches!(block.end, End::Throw(_))) {
            self.spend(block.insts.len())?;
            for inst in &block.insts {
                match &inst.op {
                    Op::Call { kind, method: call, .. } => {
                        callees.extend(self.only_callee(method.class, *kind, call)?)
                    }
                    Op::Lambda { lambda, .. } => {
                        callees.extend(self.only_callee(method.class, lambda.kind, &lambda.target)?);
                    }
                    Op::GetField { field, object: None } => {
                        let value = self.get_static(method.class, field);
                        self.is_known(value).then_some(())?;
                    }
                    Op::PutField { object: None, .. } | Op::Dynamic { .. } => return None,
                    _ => {}
                }
            }
        }
        Some(())
    }

    /// The inner `None` is a model, and those have no other input than their arguments.
    fn only_callee(&self, from: ClassId, kind: CallKind, call: &MemberRef) -> Option<Option<MethodId>> {
        let is_final = |method: MethodId| {
            self.program.method(method).access.has(Access::FINAL | Access::PRIVATE)
                || self.program.class_access(method.class).has(Access::FINAL)
        };
        match self.target(from, kind, &call.class, call)? {
            Target::Model(_) => Some(None),
            Target::Method(method) => (kind != CallKind::Virtual || is_final(method)).then_some(Some(method)),
        }
    }

    /// Whether all that can be reached from the value is known.
    pub fn is_known(&self, value: Value) -> bool {
        let (mut pending, mut seen) = (vec![value], FxHashSet::default());
        while let Some(value) = pending.pop() {
            match (value, self.get(value)) {
                (Value::Opaque(_), _) | (Value::Ref(_), None) => return false,
                (Value::Ref(reference), Some(object)) if seen.insert(reference) => pending.extend(object.parts()),
                _ => {}
            }
        }
        true
    }
}
