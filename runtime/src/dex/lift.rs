//! Turns the reachable code of a method into the IR. DEX registers are the builder's registers as they are.

use rustc_hash::{FxHashMap, FxHashSet};

use super::call_site::CallSite;
use super::class::called_method;
use super::code::{Code, Line, Try, line_at};
use super::flow::{Layout, target};
use super::ids::Ids;
use super::instruction::{Instruction, Operands};
use super::opcode::Operation;
use crate::ir::{
    BinaryOp, BlockId, Body, Builder, CallKind, Const, Damage, End, Handler, Number, Op, Position, Var,
    parameter_types, return_type,
};
use crate::jvm::InlinedLines;

pub fn lift(
    ids: &Ids,
    code: &Code<'_>,
    descriptor: &str,
    is_static: bool,
    inlined: &InlinedLines,
) -> Result<Body, Damage> {
    let first = code.register_count.checked_sub(code.parameter_registers);
    let first = first.ok_or("the parameters need more registers than there are")?;
    let incoming: Vec<_> = (first..code.register_count).map(Var).collect();
    let mut builder = Builder::new(code.register_count, arguments(&incoming, descriptor, !is_static)?);
    let tries = code.tries()?;
    let layout = Layout::of(code, &tries, &mut builder)?;
    let mut lifter = Lifter {
        ids,
        register_count: code.register_count,
        layout,
        tries,
        lines: code.lines().into_iter().map(|line| Line { number: inlined.in_source(line.number), ..line }).collect(),
        builder,
        blocks: FxHashMap::default(),
        pending: Vec::new(),
        landing_pads: FxHashMap::default(),
        handlers_in_force: None,
        at: Position::default(),
    };
    let start = lifter.block(0);
    lifter.builder.end(End::Goto(start), lifter.position(0));
    while let Some((address, block)) = lifter.pending.pop() {
        lifter.builder.enter(block);
        lifter.lift_block(address)?;
    }
    let mut body = lifter.builder.finish()?;
    make_characters_unsigned(&mut body);
    Ok(body)
}

/// One register a value: the second of a wide pair is left out.
fn arguments(registers: &[Var], descriptor: &str, has_receiver: bool) -> Result<Vec<Var>, Damage> {
    let misfit = || Damage::from(format!("{} registers do not fit the parameters of {descriptor}", registers.len()));
    let widths = parameter_types(descriptor).map(|parameter| if matches!(parameter, "J" | "D") { 2 } else { 1 });
    let mut rest = registers;
    let widths = has_receiver.then_some(1).into_iter().chain(widths);
    let values: Option<Vec<_>> = widths.map(|width| Some(rest.split_off(..width)?[0])).collect();
    values.filter(|_| rest.is_empty()).ok_or_else(misfit)
}

/// A table of data does not say whether its 16-bit elements have a sign; the array that it fills does.
fn make_characters_unsigned(body: &mut Body) {
    let mut character_arrays = FxHashSet::default();
    for inst in body.blocks.iter_mut().flat_map(|block| &mut block.insts) {
        match &mut inst.op {
            Op::NewArray(descriptor, _) if **descriptor == *"[C" => character_arrays.extend(inst.result),
            Op::FillArray(array, elements) if character_arrays.contains(array) => {
                *elements = elements.iter().map(|element| element & 0xffff).collect();
            }
            _ => {}
        }
    }
}

struct Lifter<'a> {
    ids: &'a Ids,
    register_count: u32,
    layout: Layout<'a>,
    tries: Vec<Try<'a>>,
    lines: Vec<Line>,
    builder: Builder,
    blocks: FxHashMap<u32, BlockId>,
    pending: Vec<(u32, BlockId)>,
    landing_pads: FxHashMap<u32, BlockId>,
    handlers_in_force: Option<u16>,
    at: Position,
}

impl Lifter<'_> {
    fn position(&self, offset: u32) -> Position {
        Position { offset, line: line_at(&self.lines, offset) }
    }

    fn block(&mut self, address: u32) -> BlockId {
        *self.blocks.entry(address).or_insert_with(|| {
            let block = self.builder.new_block();
            self.pending.push((address, block));
            block
        })
    }

    fn lift_block(&mut self, mut address: u32) -> Result<(), Damage> {
        loop {
            let instruction = self.layout.instruction(address)?;
            self.at = self.position(address);
            self.update_handlers(address)?;
            let operands = self.operands(&instruction)?;
            let end = match self.end(&instruction, &operands)? {
                Some(end) => end,
                None => {
                    self.step(&instruction, &operands)?;
                    address = instruction.end();
                    if !self.layout.starts_block(address) {
                        continue;
                    }
                    End::Goto(self.block(address))
                }
            };
            self.builder.end(end, self.at);
            return Ok(());
        }
    }

    /// Higher registers are the builder's temporaries.
    fn operands(&self, instruction: &Instruction<'_>) -> Result<Operands, Damage> {
        let operands = instruction.operands()?;
        match operands.registers.iter().find(|register| register.0 >= self.register_count) {
            Some(Var(register)) => Err(format!("register {register} is out of range").into()),
            None => Ok(operands),
        }
    }

    fn update_handlers(&mut self, address: u32) -> Result<(), Damage> {
        let index = self.tries.partition_point(|it| it.range.end <= address);
        let around = self.tries.get(index).filter(|it| it.range.contains(&address));
        if around.map(|it| it.handlers_offset) == self.handlers_in_force {
            return Ok(());
        }
        self.handlers_in_force = around.map(|it| it.handlers_offset);
        let catches = around.map(Try::handlers).transpose()?.unwrap_or_default();
        self.builder.charge(4 * catches.len())?;
        let mut handlers = Vec::with_capacity(catches.len());
        for (class, address) in catches {
            let class = class.map(|class| self.ids.class_name(class)).transpose()?;
            handlers.push(Handler { class, target: self.landing_pad(address)? });
        }
        self.builder.set_handlers(handlers);
        Ok(())
    }

    fn landing_pad(&mut self, address: u32) -> Result<BlockId, Damage> {
        if let Some(&pad) = self.landing_pads.get(&address) {
            return Ok(pad);
        }
        let register = self.register_of(Operation::MoveException, address)?;
        let register = register.unwrap_or_else(|| self.builder.temporary());
        let code = self.block(address);
        let pad = self.builder.landing_pad(register, code, self.position(address));
        self.landing_pads.insert(address, pad);
        Ok(pad)
    }

    /// The register of the `move-result` or `move-exception` at this address, if there is one.
    fn register_of(&self, operation: Operation, address: u32) -> Result<Option<Var>, Damage> {
        match self.layout.instruction(address) {
            Ok(next) if next.opcode.operation == operation => Ok(Some(self.operands(&next)?.registers[0])),
            _ => Ok(None),
        }
    }

    /// `None` if the instruction does not end its block.
    fn end(&mut self, instruction: &Instruction<'_>, operands: &Operands) -> Result<Option<End>, Damage> {
        let (registers, distance) = (&operands.registers, operands.literal.unwrap_or_default());
        Ok(Some(match instruction.opcode.operation {
            Operation::ReturnVoid | Operation::Return => End::Return(registers.first().copied()),
            Operation::Throw => End::Throw(registers[0]),
            Operation::Goto => End::Goto(self.block(target(instruction, distance))),
            Operation::If(test) => End::If {
                test,
                left: registers[0],
                right: registers.get(1).copied(),
                then: self.block(target(instruction, distance)),
                otherwise: self.block(instruction.end()),
            },
            Operation::Switch => {
                let cases = self.layout.table(instruction, distance)?.switch_cases()?.into_iter();
                let cases = cases.map(|(key, to)| (key, self.block(target(instruction, to.into())))).collect();
                End::Switch { value: registers[0], cases, default: self.block(instruction.end()) }
            }
            _ => return Ok(None),
        }))
    }

    fn constant(&mut self, value: i64) -> Var {
        let register = self.builder.temporary();
        self.builder.emit(Some(register), Op::Const(Const::Int(value)), self.at);
        register
    }

    fn step(&mut self, instruction: &Instruction<'_>, operands: &Operands) -> Result<(), Damage> {
        let (ids, registers) = (self.ids, operands.registers.as_slice());
        let literal = operands.literal.unwrap_or_default();
        let class = || ids.class_name(instruction.index());
        let field = || ids.field(instruction.index());
        let op = match instruction.opcode.operation {
            Operation::Const => Op::Const(Const::Int(literal)),
            Operation::ConstString => Op::Const(Const::Text(ids.string(instruction.index())?)),
            Operation::ConstClass => Op::Const(Const::Class(class()?)),
            Operation::ConstMethodHandle | Operation::ConstMethodType => Op::Const(Const::Opaque),
            Operation::CheckCast => Op::Cast(class()?, registers[0]),
            Operation::InstanceOf => Op::InstanceOf(class()?, registers[1]),
            Operation::ArrayLength => Op::ArrayLength(registers[1]),
            Operation::NewInstance => Op::New(class()?),
            Operation::NewArray => Op::NewArray(class()?, [registers[1]].into()),
            Operation::ArrayGet => Op::ArrayLoad { array: registers[1], index: registers[2] },
            Operation::InstanceGet | Operation::StaticGet => {
                Op::GetField { field: field()?, object: registers.get(1).copied() }
            }
            Operation::Negate(number) => Op::Negate(number, registers[1]),
            Operation::Not(number) => Op::Binary(BinaryOp::Xor, number, registers[1], self.constant(-1)),
            Operation::Convert(number) => Op::Convert(number, registers[1]),
            Operation::ConvertFloating(from, to) => {
                // A constant is only bits until an operation gives it a type; this one changes no value.
                let (one, typed) = (self.builder.temporary(), self.builder.temporary());
                self.builder.emit(Some(one), Op::Const(Const::Float(1.0)), self.at);
                self.builder.emit(Some(typed), Op::Binary(BinaryOp::Multiply, from, registers[1], one), self.at);
                Op::Convert(to, typed)
            }
            Operation::ReverseSubtract => {
                Op::Binary(BinaryOp::Subtract, Number::Int, self.constant(literal), registers[1])
            }
            Operation::Binary(op, number) => match (registers.get(2), operands.literal) {
                (Some(&right), _) => Op::Binary(op, number, registers[1], right),
                (None, Some(literal)) => Op::Binary(op, number, registers[1], self.constant(literal)),
                (None, None) => Op::Binary(op, number, registers[0], registers[1]),
            },
            _ => return self.step_without_destination(instruction, operands),
        };
        self.builder.emit(Some(registers[0]), op, self.at);
        Ok(())
    }

    fn step_without_destination(&mut self, instruction: &Instruction<'_>, operands: &Operands) -> Result<(), Damage> {
        let registers = operands.registers.as_slice();
        let op = match instruction.opcode.operation {
            Operation::Move => {
                self.builder.copy(registers[0], registers[1]);
                return Ok(());
            }
            Operation::FilledNewArray => return self.filled_new_array(instruction, registers),
            Operation::Invoke(kind) => return self.invoke(instruction, kind, registers),
            Operation::InvokePolymorphic => return self.invoke(instruction, CallKind::Virtual, registers),
            Operation::InvokeCustom => return self.invoke_custom(instruction, registers),
            Operation::FillArrayData => {
                let table = self.layout.table(instruction, operands.literal.unwrap_or_default())?;
                let elements = table.array_elements()?;
                self.builder.charge(elements.len())?;
                Op::FillArray(registers[0], elements.collect())
            }
            Operation::ArrayPut => Op::ArrayStore { array: registers[1], index: registers[2], value: registers[0] },
            Operation::InstancePut | Operation::StaticPut => {
                let field = self.ids.field(instruction.index())?;
                Op::PutField { field, object: registers.get(1).copied(), value: registers[0] }
            }
            // `nop`, monitors, and the two moves that are lifted with the call or handler before them.
            _ => return Ok(()),
        };
        self.builder.emit(None, op, self.at);
        Ok(())
    }

    /// Where the result of a call goes. One that is dropped still gets a variable, as it does from a class file.
    fn result(&mut self, call: &Instruction<'_>, descriptor: &str) -> Result<Option<Var>, Damage> {
        match (self.register_of(Operation::MoveResult, call.end())?, return_type(descriptor)) {
            (Some(_), "V") => Err("the result of a void call is used".into()),
            (None, "V") => Ok(None),
            (register, _) => Ok(Some(register.unwrap_or_else(|| self.builder.temporary()))),
        }
    }

    fn invoke(&mut self, call: &Instruction<'_>, kind: CallKind, registers: &[Var]) -> Result<(), Damage> {
        self.builder.charge(registers.len())?;
        let method = called_method(self.ids, call)?;
        let args = arguments(registers, &method.descriptor, kind != CallKind::Static)?.into();
        let result = self.result(call, &method.descriptor)?;
        self.builder.emit(result, Op::Call { kind, method, args }, self.at);
        Ok(())
    }

    fn invoke_custom(&mut self, call: &Instruction<'_>, registers: &[Var]) -> Result<(), Damage> {
        let site = CallSite::read(self.ids, call.index())?;
        self.builder.charge(registers.len() + 4 * site.argument_count as usize)?;
        let args = arguments(registers, &site.descriptor, false)?.into();
        let result = self.result(call, &site.descriptor)?;
        let op = site.op(args, &mut self.builder)?;
        self.builder.emit(result, op, self.at);
        Ok(())
    }

    fn filled_new_array(&mut self, instruction: &Instruction<'_>, elements: &[Var]) -> Result<(), Damage> {
        self.builder.charge(32 * elements.len())?;
        let (array, length) = (self.builder.temporary(), self.constant(elements.len() as i64));
        let descriptor = self.ids.class_name(instruction.index())?;
        self.builder.emit(Some(array), Op::NewArray(descriptor, [length].into()), self.at);
        for (index, &value) in (0..).zip(elements) {
            let index = self.constant(index);
            self.builder.emit(None, Op::ArrayStore { array, index, value }, self.at);
        }
        if let Some(result) = self.register_of(Operation::MoveResult, instruction.end())? {
            self.builder.copy(result, array);
        }
        Ok(())
    }
}
