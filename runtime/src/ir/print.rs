//! The IR as text, for tests and debugging.

use std::fmt::{self, Display, Formatter};

use super::{BlockId, Body, Const, End, MemberRef, Op, Piece, Var};

impl Display for Body {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        for (id, block) in self.blocks.iter().enumerate() {
            writeln!(out, "b{id}:")?;
            for phi in &block.phis {
                let inputs = list(phi.inputs.iter().map(|(block, var)| format!("{block}: {var}")));
                writeln!(out, "  {} = phi {inputs}", phi.result)?;
            }
            for inst in &block.insts {
                match inst.result {
                    Some(result) => writeln!(out, "  {result} = {}", inst.op)?,
                    None => writeln!(out, "  {}", inst.op)?,
                }
            }
            writeln!(out, "  {}", block.end)?;
            for handler in &block.handlers {
                writeln!(out, "  catch {} {}", handler.class.as_deref().unwrap_or("any"), handler.target)?;
            }
        }
        Ok(())
    }
}

impl Display for Op {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Const(constant) => write!(out, "{constant}"),
            Self::Binary(op, number, left, right) => write!(out, "{op:?} {number:?} {left}, {right}"),
            Self::Negate(number, var) => write!(out, "Negate {number:?} {var}"),
            Self::Convert(number, var) => write!(out, "Convert {number:?} {var}"),
            Self::Cast(class, var) => write!(out, "{var} as {class}"),
            Self::InstanceOf(class, var) => write!(out, "{var} instanceof {class}"),
            Self::New(class) => write!(out, "new {class}"),
            Self::NewArray(descriptor, lengths) => write!(out, "new {descriptor}({})", list(lengths)),
            Self::FillArray(array, values) => write!(out, "fill {array} with {values:?}"),
            Self::ArrayLength(array) => write!(out, "length {array}"),
            Self::ArrayLoad { array, index } => write!(out, "{array}[{index}]"),
            Self::ArrayStore { array, index, value } => write!(out, "{array}[{index}] = {value}"),
            Self::GetField { field, object } => write!(out, "get {field} ({})", list(object)),
            Self::PutField { field, object, value } => write!(out, "put {field} ({}) = {value}", list(object)),
            Self::Call { kind, method, args } => write!(out, "call {kind:?} {method} ({})", list(args)),
            Self::Lambda { lambda, captured } => {
                write!(out, "lambda {}.{} = ", lambda.interface, lambda.method)?;
                write!(out, "{:?} {} ({})", lambda.kind, lambda.target, list(captured))
            }
            Self::Concat(pieces) => write!(out, "concat {}", list(pieces)),
            Self::Dynamic { site, args } => {
                write!(out, "dynamic {}:{} by ", site.name, site.descriptor)?;
                write!(
                    out,
                    "{}.{} [{}] ({})",
                    site.bootstrap.class,
                    site.bootstrap.name,
                    list(&site.constants),
                    list(args)
                )
            }
            Self::Caught => out.write_str("caught"),
        }
    }
}

impl Display for End {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Goto(target) => write!(out, "goto {target}"),
            Self::If { test, left, right, then, otherwise } => {
                write!(out, "if {test:?} {} then {then} else {otherwise}", list([left].into_iter().chain(right)))
            }
            Self::Switch { value, cases, default } => {
                let cases = list(cases.iter().map(|(key, target)| format!("{key}: {target}")));
                write!(out, "switch {value} [{cases}] else {default}")
            }
            Self::Return(Some(value)) => write!(out, "return {value}"),
            Self::Return(None) => out.write_str("return"),
            Self::Throw(value) => write!(out, "throw {value}"),
        }
    }
}

impl Display for Const {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null => out.write_str("null"),
            Self::Int(value) => write!(out, "{value}"),
            Self::Float(value) => write!(out, "{value:?}"),
            Self::Text(text) => write!(out, "{text:?}"),
            Self::Class(class) => write!(out, "class {class}"),
            Self::Opaque => out.write_str("opaque"),
        }
    }
}

impl Display for Piece {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => write!(out, "{text:?}"),
            Self::Value(var, letter) => write!(out, "{var}:{}", char::from(*letter)),
        }
    }
}

impl Display for MemberRef {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{}.{}:{}", self.class, self.name, self.descriptor)
    }
}

impl Display for Var {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "v{}", self.0)
    }
}

impl Display for BlockId {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "b{}", self.0)
    }
}

fn list(items: impl IntoIterator<Item: Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}
