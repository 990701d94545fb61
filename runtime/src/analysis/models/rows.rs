//! Carries out a row of the rules' MODEL.

use super::Models;
use crate::analysis::exec::Call;
use crate::analysis::library::source_of;
use crate::analysis::state::{Branch, FieldKey, Node, Shape, Val, type_name};
use crate::ir::{CallKind, class_of, return_type};
use crate::rule::{Action, Model, Slot};

impl<'p> Models<'_, '_, 'p> {
    /// All that the row reads is read before anything is written.
    pub(super) fn apply_row(&mut self, call: &Call<'_, 'p>, row: &Model, args: &[Val]) -> Val {
        let (this, params) = args.split_at(args.len().min(usize::from(call.kind != CallKind::Static)));
        let values = |slot: Slot| match slot {
            Slot::This => this,
            Slot::Argument(position) => params.get(position.into()..=position.into()).unwrap_or_default(),
            Slot::Arguments => params,
            Slot::Result => &[],
        };
        let (mut written, mut returned): (Vec<(Slot, Vec<Val>)>, _) = (Vec::new(), None);
        for action in row.actions {
            let (to, parts) = match *action {
                Action::Flow(from, to) => (to, values(from).iter().map(|&it| self.held_data(it, from)).collect()),
                Action::Label(to, label) => (to, Vec::from_iter(source_of(label).map(|source| self.opaque(source)))),
                Action::Writes(to) => (to, vec![self.outside_code(call, args)]),
                Action::Clears(to) => (to, vec![self.make(Node::Text("".into()))]),
                Action::Returns(from) => {
                    returned = values(from).first().copied().filter(|_| from != Slot::This || self.is_fluent(call));
                    continue;
                }
                Action::Role(..) | Action::Judges => continue,
            };
            match written.iter_mut().find(|earlier| earlier.0 == to) {
                Some(earlier) => earlier.1.extend(parts),
                None => written.extend((!parts.is_empty()).then_some((to, parts))),
            }
        }
        let mut result = None;
        for (to, parts) in written {
            let replaces = |action: &Action| matches!(*action, Action::Clears(at) | Action::Writes(at) | Action::Label(at, _) if at == to);
            let is_added = !call.is_constructor() && !row.actions.iter().any(replaces);
            let data = match parts[..] {
                [only] if to != Slot::Result => only,
                _ => self.each(&parts, &mut Self::derive_data),
            };
            if to == Slot::Result {
                result = Some(self.result_with(call, data));
            }
            for &target in values(to) {
                self.split(target, &mut |models, target| models.put_data(target, data, is_added));
            }
        }
        returned.or(result).unwrap_or_else(|| self.outside_result(call, args, true))
    }

    /// A pattern may also name methods that return something else.
    fn is_fluent(&self, call: &Call<'_, 'p>) -> bool {
        class_of(return_type(&call.method.descriptor)).is_some_and(|returned| {
            let is_related = self.program().is_subtype(&call.method.class, returned);
            returned == &*call.method.class || is_related.unwrap_or(!self.program().is_platform(returned))
        })
    }

    fn held_data(&mut self, value: Val, slot: Slot) -> Val {
        let data = self.split(value, &mut |models, value| match models.data_of(value) {
            // Of a library object whose making was not seen, only a part is data.
            data if data == value && slot == Slot::This && models.is_object(value) => {
                models.read_field(value, FieldKey::Content)
            }
            data => data,
        });
        if slot != Slot::This {
            // Reading a buffer moves its position.
            self.forget_state(value);
        }
        data
    }

    fn is_object(&self, value: Val) -> bool {
        matches!(self.node(value), Node::New(_)) || self.is_wholly_unknown(value) || self.object(value).is_some()
    }

    fn put_data(&mut self, target: Val, data: Val, is_added: bool) -> Val {
        if self.class_of(target).is_some_and(|class| class.starts_with('[')) {
            if is_added || self.items_mut(target, Shape::Primitives).shape != Shape::Primitives {
                return self.scatter(target, &[data]);
            }
            self.overwrite(target, data);
        } else if self.class_of(target).is_some() || self.is_unknown(target) {
            let old = is_added.then(|| self.read_field(target, FieldKey::Content));
            let data = old.map_or(data, |old| self.each(&[old, data], &mut Self::derive_data));
            self.write_field(target, FieldKey::Content, data);
        }
        Val::UNSET
    }

    fn result_with(&mut self, call: &Call<'_, 'p>, data: Val) -> Val {
        match return_type(&call.method.descriptor) {
            "V" => Val::UNSET,
            array if array.len() == 2 && array.starts_with('[') => self.array_of(array, data, None),
            other => self.split(data, &mut |models, data| models.declare(data, type_name(other), other.len() > 1)),
        }
    }
}
