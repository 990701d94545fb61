//! Runs the IR, so that the JVM can judge the lifter. It knows only what tests/bytecode/semantics needs.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use crysl_runtime::internals::{BinaryOp, BlockId, Const, End, Number, Op, Program, Test, Var};

#[derive(Clone, Debug)]
pub enum Value {
    /// Also `null`.
    Int(i64),
    Float(f64),
    Object(Rc<Object>),
}

/// An array has its indices for the names of its slots.
#[derive(Debug, Default)]
pub struct Object {
    pub class: String,
    length: i64,
    slots: RefCell<HashMap<String, Value>>,
}

/// The error is what was thrown.
type Outcome = Result<Value, Rc<Object>>;

const NOTHING: Value = Value::Int(0);

pub struct Interpreter<'a> {
    program: &'a Program,
    statics: Rc<Object>,
}

impl<'a> Interpreter<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self { program, statics: Rc::default() }
    }

    pub fn call(&self, class: &str, name: &str, arguments: Vec<Value>) -> Outcome {
        let body = super::body(self.program, class, name);
        let mut vars: HashMap<Var, Value> = (0..).map(Var).zip(arguments).collect();
        let (mut previous, mut current, mut caught) = (BlockId(0), BlockId(0), NOTHING);
        loop {
            let block = &body.blocks[current.0 as usize];
            let merged = block
                .phis
                .iter()
                .map(|phi| (phi.result, vars[&phi.inputs.iter().find(|input| input.0 == previous).unwrap().1].clone()));
            vars.extend(merged.collect::<Vec<_>>());
            let ran = block.insts.iter().try_for_each(|inst| {
                let value = if matches!(inst.op, Op::Caught) { caught.clone() } else { self.run(&inst.op, &vars)? };
                vars.extend(inst.result.map(|result| (result, value)));
                Ok(())
            });
            let next = ran.and_then(|()| branch(&block.end, &vars));
            previous = current;
            current = match (next, &block.end) {
                (Ok(Some(next)), _) => next,
                (Ok(None), End::Return(Some(value))) => return Ok(vars[value].clone()),
                (Ok(None), _) => return Ok(NOTHING),
                (Err(thrown), _) => {
                    let catches = |class: &str| self.program.is_subtype(&thrown.class, class).unwrap();
                    let handler = block.handlers.iter().find(|handler| handler.class.as_deref().is_none_or(catches));
                    caught = Value::Object(thrown.clone());
                    handler.ok_or(thrown)?.target
                }
            };
        }
    }

    fn run(&self, op: &Op, vars: &HashMap<Var, Value>) -> Outcome {
        let holder = |object: &Option<Var>| object.map_or(self.statics.clone(), |object| vars[&object].object());
        let element = |array: &Var, index: &Var| {
            let (array, index) = (vars[array].object(), vars[index].int());
            let is_inside = (0..array.length).contains(&index);
            is_inside.then(|| (array, index.to_string())).ok_or(new("java/lang/ArrayIndexOutOfBoundsException"))
        };
        Ok(match op {
            Op::Const(Const::Int(value)) => Value::Int(*value),
            Op::Const(Const::Float(value)) => Value::Float(*value),
            Op::Const(Const::Null | Const::Opaque) => NOTHING,
            Op::Binary(op, number, left, right) => binary(*op, *number, &vars[left], &vars[right])?,
            Op::Negate(number, var) => binary(BinaryOp::Subtract, *number, &convert(*number, &NOTHING), &vars[var])?,
            Op::Convert(number, var) => convert(*number, &vars[var]),
            Op::New(class) => Value::Object(new(class)),
            Op::NewArray(_, lengths) => new_array(&lengths.iter().map(|var| vars[var].int()).collect::<Vec<_>>()),
            Op::FillArray(array, values) => {
                (0..)
                    .zip(&**values)
                    .for_each(|(at, value)| _ = vars[array].object().set(&at.to_string(), &Value::Int(*value)));
                NOTHING
            }
            Op::ArrayLength(array) => Value::Int(vars[array].object().length),
            Op::ArrayLoad { array, index } => element(array, index).map(|(array, index)| array.get(&index))?,
            Op::ArrayStore { array, index, value } => element(array, index).map(|it| it.0.set(&it.1, &vars[value]))?,
            Op::GetField { field, object } => holder(object).get(&field.name),
            Op::PutField { field, object, value } => holder(object).set(&field.name, &vars[value]),
            Op::Call { method, .. } if &*method.name == "<init>" => NOTHING,
            Op::Call { method, args, .. } => {
                self.call(&method.class, &method.name, args.iter().map(|var| vars[var].clone()).collect())?
            }
            other => panic!("cannot run {other}"),
        })
    }
}

/// `None` for a return.
fn branch(end: &End, vars: &HashMap<Var, Value>) -> Result<Option<BlockId>, Rc<Object>> {
    Ok(Some(match end {
        End::Goto(target) => *target,
        End::If { test, left, right, then, otherwise } => {
            let order = vars[left].int().cmp(&right.map_or(0, |right| vars[&right].int()));
            let holds = match test {
                Test::Equal => order.is_eq(),
                Test::NotEqual => order.is_ne(),
                Test::Less => order.is_lt(),
                Test::LessOrEqual => order.is_le(),
                Test::Greater => order.is_gt(),
                Test::GreaterOrEqual => order.is_ge(),
            };
            if holds { *then } else { *otherwise }
        }
        End::Switch { value, cases, default } => {
            cases.iter().find(|case| i64::from(case.0) == vars[value].int()).map_or(*default, |case| case.1)
        }
        End::Return(_) => return Ok(None),
        End::Throw(value) => return Err(vars[value].object()),
    }))
}

fn binary(op: BinaryOp, number: Number, left: &Value, right: &Value) -> Outcome {
    let value = if let (&Value::Float(a), &Value::Float(b)) = (left, right) {
        Value::Float(match op {
            BinaryOp::Add => a + b,
            BinaryOp::Subtract => a - b,
            BinaryOp::Multiply => a * b,
            BinaryOp::Divide => a / b,
            BinaryOp::Remainder => a % b,
            _ => return Ok(Value::Int(a.partial_cmp(&b).unwrap() as i64)),
        })
    } else {
        let (a, b) = (left.int(), right.int());
        let (shift, unsigned) = if number == Number::Long { (b & 63, a as u64) } else { (b & 31, (a as u32).into()) };
        Value::Int(match op {
            BinaryOp::Divide | BinaryOp::Remainder if b == 0 => return Err(new("java/lang/ArithmeticException")),
            BinaryOp::Add => a.wrapping_add(b),
            BinaryOp::Subtract => a.wrapping_sub(b),
            BinaryOp::Multiply => a.wrapping_mul(b),
            BinaryOp::Divide => a.wrapping_div(b),
            BinaryOp::Remainder => a.wrapping_rem(b),
            BinaryOp::And => a & b,
            BinaryOp::Or => a | b,
            BinaryOp::Xor => a ^ b,
            BinaryOp::ShiftLeft => a << shift,
            BinaryOp::ShiftRight => a >> shift,
            BinaryOp::ShiftRightUnsigned => (unsigned >> shift) as i64,
            BinaryOp::Compare => a.cmp(&b) as i64,
        })
    };
    Ok(convert(number, &value))
}

fn convert(to: Number, value: &Value) -> Value {
    match (to, value) {
        (Number::Int, &Value::Float(value)) => Value::Int((value as i32).into()),
        (Number::Long, &Value::Float(value)) => Value::Int(value as i64),
        (Number::Float, &Value::Float(value)) => Value::Float((value as f32).into()),
        (Number::Double, &Value::Float(value)) => Value::Float(value),
        (Number::Byte, _) => Value::Int((value.int() as i8).into()),
        (Number::Char, _) => Value::Int((value.int() as u16).into()),
        (Number::Short, _) => Value::Int((value.int() as i16).into()),
        (Number::Int, _) => Value::Int((value.int() as i32).into()),
        (Number::Long, _) => Value::Int(value.int()),
        (Number::Float, _) => Value::Float((value.int() as f32).into()),
        (Number::Double, _) => Value::Float(value.int() as f64),
    }
}

fn new(class: &str) -> Rc<Object> {
    Rc::new(Object { class: class.into(), ..Object::default() })
}

fn new_array(lengths: &[i64]) -> Value {
    let Some((&length, inner)) = lengths.split_first() else { return NOTHING };
    let slots = RefCell::new((0..length).map(|index| (index.to_string(), new_array(inner))).collect());
    Value::Object(Rc::new(Object { length, slots, ..Object::default() }))
}

impl Object {
    fn get(&self, slot: &str) -> Value {
        self.slots.borrow().get(slot).cloned().unwrap_or(NOTHING)
    }

    fn set(&self, slot: &str, value: &Value) -> Value {
        self.slots.borrow_mut().insert(slot.into(), value.clone());
        NOTHING
    }
}

impl Value {
    /// An object counts as its address.
    pub fn int(&self) -> i64 {
        match self {
            Self::Int(value) => *value,
            Self::Object(object) => Rc::as_ptr(object) as i64,
            Self::Float(_) => panic!("a float is used as an integer"),
        }
    }

    fn object(&self) -> Rc<Object> {
        let Self::Object(object) = self else { panic!("{self:?} is used as an object") };
        object.clone()
    }
}
