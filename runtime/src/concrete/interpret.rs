//! Runs a method body, one instruction after the other.

use super::{Closure, Data, Key, Value, Vm, arithmetic};
use crate::ir::{Block, BlockId, Body, Const, End, MemberRef, Op, Piece, Test, Var};
use crate::ir::{class_of, parameter_types, return_type};
use crate::program::{Access, ClassId, MethodId};
use smallvec::SmallVec;

const NULL_POINTER: &str = "java/lang/NullPointerException";

struct Frame<'p> {
    class: ClassId,
    body: &'p Body,
    vars: Vec<Value>,
    caught: Value,
    /// A static initialiser goes on past what is not known, since its other fields may not depend on that.
    is_initialiser: bool,
}

impl Frame<'_> {
    fn read(&self, var: Var) -> Value {
        self.vars[var.0 as usize]
    }

    fn read_all(&self, vars: &[Var]) -> SmallVec<[Value; 6]> {
        vars.iter().map(|&var| self.read(var)).collect()
    }
}

enum Next {
    Block(BlockId),
    Return(Value),
}

impl<'p> Vm<'_, 'p> {
    pub(super) fn interpret(&mut self, id: MethodId, args: &[Value]) -> Option<Value> {
        let (method, body) = (self.program.method(id), self.program.body(id)?);
        if args.len() != body.param_count as usize || !self.environment.may_run(id) {
            return None;
        }
        self.spend(body.var_count.isqrt() as usize)?;
        let receiver = (!method.access.has(Access::STATIC)).then_some("L");
        let types = receiver.into_iter().chain(parameter_types(&method.descriptor));
        let mut vars: Vec<Value> = args.iter().zip(types).map(|(arg, descriptor)| arg.typed(descriptor)).collect();
        vars.resize(body.var_count as usize, Value::UNKNOWN);
        let is_initialiser = &*method.name == "<clinit>";
        let mut frame = Frame { class: id.class, body, vars, caught: Value::UNKNOWN, is_initialiser };
        Some(self.nested(|vm| vm.run_blocks(&mut frame))?.typed(return_type(&method.descriptor)))
    }

    fn run_blocks(&mut self, frame: &mut Frame<'p>) -> Option<Value> {
        let mut current = BlockId(0);
        loop {
            let block = frame.body.blocks.get(current.0 as usize)?;
            let next = match self.run_block(frame, block) {
                Some(Next::Return(value)) => return Some(value),
                Some(Next::Block(next)) => next,
                None => self.catch(frame, block)?,
            };
            let phis = &frame.body.blocks.get(next.0 as usize)?.phis;
            let inputs = phis.iter().map(|phi| Some(frame.read(phi.inputs.iter().find(|it| it.0 == current)?.1)));
            let inputs: SmallVec<[Value; 8]> = inputs.collect::<Option<_>>()?;
            phis.iter().zip(inputs).for_each(|(phi, input)| frame.vars[phi.result.0 as usize] = input);
            current = next;
        }
    }

    fn catch(&mut self, frame: &mut Frame<'p>, block: &Block) -> Option<BlockId> {
        let exception = self.thrown.take()?;
        for handler in &block.handlers {
            if handler.class.as_ref().map_or(Some(true), |class| self.is_instance(exception, class))? {
                frame.caught = exception;
                return Some(handler.target);
            }
        }
        self.thrown = Some(exception);
        None
    }

    fn run_block(&mut self, frame: &mut Frame<'p>, block: &'p Block) -> Option<Next> {
        self.spend(1 + block.phis.len() + block.insts.len())?;
        for inst in &block.insts {
            let value = match self.operate(frame, &inst.op) {
                Some(value) => value,
                None if frame.is_initialiser && self.thrown.is_none() && !self.is_exhausted => {
                    inst.op.for_each_operand(|var| self.lose(frame.read(var)));
                    block.handlers.is_empty().then_some(Value::UNKNOWN)?
                }
                None => return None,
            };
            if let Some(result) = inst.result {
                frame.vars[result.0 as usize] = value;
            }
        }
        Some(Next::Block(match &block.end {
            End::Goto(target) => *target,
            End::If { test, left, right, then, otherwise } => {
                let holds = match (frame.read(*left), right.map_or(Value::Int(0), |right| frame.read(right))) {
                    (Value::Int(a), Value::Int(b)) => arithmetic::holds(*test, a, b),
                    (a, b) => self.is_same(a, b)? == (*test == Test::Equal),
                };
                if holds { *then } else { *otherwise }
            }
            End::Switch { value, cases, default } => {
                let value = frame.read(*value).int()?;
                cases.iter().find(|case| case.0 == value).map_or(*default, |case| case.1)
            }
            End::Return(value) => return Some(Next::Return(value.map_or(Value::Null, |var| frame.read(var)))),
            End::Throw(exception) => {
                self.thrown = Some(self.dereference(frame.read(*exception))?);
                return None;
            }
        }))
    }

    fn operate(&mut self, frame: &Frame<'p>, op: &'p Op) -> Option<Value> {
        match op {
            Op::Const(constant) => Some(self.constant(constant)),
            Op::Binary(binary, number, left, right) => {
                let (left, right) = (frame.read(*left), frame.read(*right));
                if op.can_throw() && right == Value::Int(0) {
                    return self.throw("java/lang/ArithmeticException");
                }
                arithmetic::binary(*binary, *number, left, right)
            }
            Op::Negate(number, value) => arithmetic::negate(*number, frame.read(*value)),
            Op::Convert(number, var) => {
                arithmetic::convert(frame.read(*var), arithmetic::descriptor(*number).as_bytes()[0])
            }
            Op::Cast(class, var) => match frame.read(*var) {
                value @ Value::Ref(_) if !self.is_instance(value, class)? => self.throw("java/lang/ClassCastException"),
                value => Some(value),
            },
            Op::InstanceOf(class, var) => self.is_instance(frame.read(*var), class).map(Value::from),
            Op::New(class) => Some(self.object(class, &[])),
            Op::NewArray(descriptor, lengths) => self.new_array(descriptor, &frame.read_all(lengths)),
            Op::FillArray(array, numbers) => {
                let element = self.class(frame.read(*array))?.strip_prefix('[')?;
                let values: Vec<Value> = numbers.iter().map(|&number| Value::Int(number).typed(element)).collect();
                self.write(frame.read(*array), 0, &values)
            }
            Op::ArrayLength(array) => {
                let array = self.dereference(frame.read(*array))?;
                Some(self.items(array)?.len().into())
            }
            Op::ArrayLoad { array, index } => {
                let index = self.checked_index(frame.read(*array), frame.read(*index))?;
                Some(self.items(frame.read(*array))?[index])
            }
            Op::ArrayStore { array, index, value } => {
                let index = self.checked_index(frame.read(*array), frame.read(*index))?;
                let value = self.storable(frame.read(*array), frame.read(*value))?;
                self.write(frame.read(*array), index, &[value])
            }
            Op::GetField { field, object: None } => Some(self.get_static(frame.class, field)),
            Op::GetField { field, object: Some(object) } => self.get_field(frame.class, field, frame.read(*object)),
            Op::PutField { field, object, value } => {
                let id = self.program.resolve_field(frame.class, field)?;
                let value = frame.read(*value).typed(&field.descriptor);
                let Some(object) = object else { return self.put_static(id, value) };
                let object = self.dereference(frame.read(*object))?;
                self.set(object, Key::Declared(id), value)
            }
            Op::Call { kind, method, args } => self.invoke(frame.class, *kind, method, &frame.read_all(args)),
            Op::Lambda { lambda, captured } => {
                let closure = Closure { lambda, from: frame.class, captured: frame.read_all(captured).to_vec() };
                Some(self.make(&lambda.interface, Data::Closure(closure)))
            }
            Op::Concat(pieces) => self.concatenate(frame, pieces),
            Op::Dynamic { site, args } => self.dynamic(site, &frame.read_all(args)),
            Op::Caught => Some(frame.caught),
        }
    }

    pub(super) fn constant(&mut self, constant: &Const) -> Value {
        match constant {
            Const::Null => Value::Null,
            Const::Int(number) => Value::Int(*number),
            Const::Float(number) => Value::Float(*number),
            Const::Text(text) => self.literal(text),
            Const::Class(class) => self.make("java/lang/Class", Data::Class(class.clone())),
            Const::Opaque => Value::UNKNOWN,
        }
    }

    pub(super) fn dereference(&mut self, value: Value) -> Option<Value> {
        if value.is_null()? { self.throw(NULL_POINTER) } else { Some(value) }
    }

    fn checked_index(&mut self, array: Value, index: Value) -> Option<usize> {
        self.dereference(array)?;
        match usize::try_from(index.long()?) {
            Ok(index) if index < self.items(array)?.len() => Some(index),
            _ => self.throw("java/lang/ArrayIndexOutOfBoundsException"),
        }
    }

    /// The value as the array would hold it, if it can.
    pub(super) fn storable(&self, array: Value, value: Value) -> Option<Value> {
        let element = self.class(array)?.strip_prefix('[')?;
        let fits = value.non_null().is_none() || self.is_instance(value, class_of(element).unwrap_or(element))?;
        fits.then(|| value.typed(element))
    }

    pub(super) fn new_array(&mut self, descriptor: &'p str, lengths: &[Value]) -> Option<Value> {
        let (element, (length, inner)) = (descriptor.strip_prefix('[')?, lengths.split_first()?);
        let Ok(length) = usize::try_from(length.long()?) else {
            return self.throw("java/lang/NegativeArraySizeException");
        };
        self.spend(length)?;
        let mut item = || if inner.is_empty() { Some(Value::zero(element)) } else { self.new_array(element, inner) };
        let items = (0..length).map(|_| item()).collect::<Option<_>>()?;
        Some(self.make(descriptor, Data::Items(items)))
    }

    fn get_field(&mut self, from: ClassId, field: &MemberRef, object: Value) -> Option<Value> {
        self.dereference(object)?;
        let (id, object) = (self.program.resolve_field(from, field)?, self.get(object)?);
        if object.is_static && !self.environment.is_constant(id) {
            return Some(Value::UNKNOWN);
        }
        Some(object.field(Key::Declared(id)).unwrap_or(Value::Int(0)).typed(&field.descriptor))
    }

    fn concatenate(&mut self, frame: &Frame<'p>, pieces: &[Piece]) -> Option<Value> {
        let mut units = Vec::new();
        for piece in pieces {
            let (value, letter) = match piece {
                Piece::Text(text) => (self.literal(text), b'L'),
                Piece::Value(var, letter) => (frame.read(*var), *letter),
            };
            let text = self.show(value, letter)?;
            self.spend(text.len())?;
            units.extend_from_slice(&text);
        }
        self.string(&units)
    }
}
