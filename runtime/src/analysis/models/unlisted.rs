//! Calls that no model speaks for. Their result is unknown, and they may change all that they get.

use super::Models;
use crate::analysis::doubt::Obstacle;
use crate::analysis::exec::Call;
use crate::analysis::library;
use crate::analysis::state::{Branch, FieldKey, Node, Shape, Val};
use crate::concrete;
use crate::ir::{CallKind, MemberRef, parameter_types, return_type};

impl<'p> Models<'_, '_, 'p> {
    fn is_known_class(&self, class: &str) -> bool {
        class.starts_with('[')
            || self.program().is_platform(class)
            || self.program().find_class(class).is_some()
            || self.facts().catalog.speaks_for(class)
    }

    /// An unknown value that stands for the library code behind a call.
    pub(super) fn outside_code(&mut self, call: &Call<'_, 'p>, args: &[Val]) -> Val {
        let MemberRef { class, name, descriptor } = call.method;
        let is_abstraction = library::ABSTRACTIONS.iter().any(|start| class.starts_with(start));
        let inputs = &args[usize::from(call.is_constructor()).min(args.len())..];
        let is_closed = library::is_self_contained(class) || !inputs.is_empty() && !library::reaches_outside(class);
        let is_closed = is_closed && call.link.hits.is_empty();
        let code = match args.first() {
            // The caller's object may be one whose code or content is known.
            Some(&receiver) if call.kind == CallKind::Virtual && is_abstraction && self.is_unknown(receiver) => {
                self.part_of(receiver)
            }
            _ => {
                // Known inputs would let the interpreter work it out, or show that constants decide a test.
                let is_open = descriptor.ends_with('Z')
                    || concrete::find_model(self.program(), class, name, descriptor).is_some();
                let obstacle = if self.is_known_class(class) { Obstacle::EXTERNAL } else { Obstacle::MISSING_CLASS };
                let is_deferred = |&input: &Val| matches!(self.obstacle(input), Obstacle::Deferred(_));
                if is_closed && (is_open || library::is_self_contained(class) && inputs.iter().any(is_deferred)) {
                    return self.unknown_from(obstacle, inputs);
                }
                self.unknown(obstacle, &[])
            }
        };
        self.marks_mut(code).of_constants = is_closed && inputs.iter().all(|&input| self.is_constant(input));
        code
    }

    /// For a call that changes nothing.
    pub(super) fn outside_result(&mut self, call: &Call<'_, 'p>, args: &[Val], cannot_fail: bool) -> Val {
        if cannot_fail && call.method.descriptor.ends_with('V') {
            return Val::UNSET;
        }
        let code = self.outside_code(call, args);
        if !cannot_fail {
            self.may_throw(code, false);
        }
        self.result_of(call, args, code)
    }

    /// `is_ruled` says that the call is an event, so that its rule knows what becomes of the arguments.
    pub(super) fn apply_unlisted(&mut self, call: &Call<'_, 'p>, args: &[Val], is_ruled: bool) -> Val {
        let (class, code) = (&*call.method.class, self.outside_code(call, args));
        // A call on a ruled object that is no event of its rule leaves the object as it is.
        let is_ruled = is_ruled || call.kind == CallKind::Virtual && !self.watches(args[0]).is_empty();
        if call.is_constructor() {
            self.marks_mut(args[0]).of_constants = self.marks(code).of_constants;
        }
        if !self.is_known_class(class) && !is_ruled && !class.starts_with("kotlin/jvm/functions/") {
            return self.hand_over(call, args, code);
        }
        let (receiver, params) = args.split_at(usize::from(call.kind != CallKind::Static).min(args.len()));
        if is_ruled {
            self.fill_outputs(call, params, code);
        } else {
            receiver.iter().for_each(|&receiver| self.change_receiver(call, receiver, code));
            self.note_unseen_call(call, args, code);
            let only_reads_arrays = library::is_cryptographic(class);
            let types = parameter_types(&call.method.descriptor);
            let lost = params.iter().zip(types).filter(|(_, class)| !(only_reads_arrays && class.starts_with('[')));
            self.lose(&lost.map(|(&param, _)| param).collect::<Vec<_>>(), code);
            if only_reads_arrays {
                self.fill_outputs(call, params, code);
            }
            if !(call.is_constructor() && self.program().is_subtype(class, "java/lang/Throwable") == Some(true)) {
                self.may_throw(code, false);
            }
        }
        self.result_of(call, args, code)
    }

    /// Of an object of the program, the platform's code reaches only what its own class holds.
    pub(super) fn change_receiver(&mut self, call: &Call<'_, 'p>, receiver: Val, code: Val) {
        for (_, one) in self.live(receiver) {
            let is_held = |key: &FieldKey<'p>| !matches!(key, FieldKey::Declared(_) | FieldKey::Named(_));
            let holds = |it: &crate::analysis::state::Object<'p>| {
                it.items.is_some() || it.fields.iter().any(|it| is_held(&it.key))
            };
            if self.object(one).is_some_and(holds) && !self.is_enum(one) {
                self.lose(&[one], code);
            }
            if !library::is_getter(call.method) {
                self.forget_answers(one);
                if !self.marks(code).of_constants && matches!(self.node(one), Node::New(_)) {
                    self.marks_mut(one).of_constants = false;
                }
            }
        }
    }

    /// A ruled call writes to the array or buffer that its name and parameters suggest.
    fn fill_outputs(&mut self, call: &Call<'_, 'p>, params: &[Val], data: Val) {
        let output = library::output_of(call.method);
        let may_fill = !call.is_constructor() && !return_type(&call.method.descriptor).starts_with('[');
        for (position, (&param, class)) in params.iter().zip(parameter_types(&call.method.descriptor)).enumerate() {
            if class == "Ljava/nio/ByteBuffer;" {
                self.split(param, &mut |models, buffer| {
                    models.forget_state(buffer);
                    if output == Some(position) && models.has_field(buffer, FieldKey::Fixed("buffer")) {
                        let array = models.read_field(buffer, FieldKey::Fixed("buffer"));
                        models.write_unknown(array, data, true);
                    }
                    Val::UNSET
                });
            } else if output == Some(position) && may_fill {
                self.write_unknown(param, data, call.method.descriptor.contains("II"));
            } else if call.is_constructor() && !class.starts_with('[') {
                self.lose(&[param], data);
            }
        }
    }

    /// Writes data from outside to a primitive array, on all paths if it may otherwise stay blank.
    pub(super) fn write_unknown(&mut self, array: Val, data: Val, is_partial: bool) {
        self.split(array, &mut |models, array| {
            if models.items(array).is_some_and(|items| items.shape == Shape::Primitives) {
                if is_partial || models.is_blank(array) {
                    models.mix_into(array, &[data])
                } else {
                    models.overwrite(array, data)
                }
            }
            Val::UNSET
        });
    }

    pub(super) fn is_blank(&mut self, array: Val) -> bool {
        let content = self.content(array);
        self.live(content).iter().any(|content| *self.node(content.1) == Node::Zeros)
    }

    /// Notes that what only the interpreter keeps up, such as a buffer's position, is no longer known.
    pub(super) fn forget_state(&mut self, object: Val) {
        let keys = self.object(object).into_iter().flat_map(|object| &object.fields).map(|field| field.key);
        let keys: Vec<_> = keys.filter(|key| matches!(key, FieldKey::State(_))).collect();
        for key in keys {
            let unknown = self.unknown(Obstacle::Unmodelled, &[]);
            // Constants may well decide it, so a branch on it is no witness.
            self.marks_mut(unknown).of_constants = true;
            self.note_field(object, key, unknown);
        }
    }
}
