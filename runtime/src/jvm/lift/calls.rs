//! Calls, and the lambdas, concatenations and other sites of `invokedynamic`.

use super::frame::Frame;
use crate::ir::{CallKind, Damage, DynamicSite, Lambda, Op, Var, class_of, parameter_types, return_type};
use crate::jvm::bootstrap::Site;
use crate::jvm::instruction::{Width, width_of_type};
use crate::jvm::pool;
use crate::jvm::symbols::Symbols;

pub fn call(frame: &mut Frame, symbols: &mut Symbols<'_>, kind: CallKind, index: u16) -> Result<(Width, Op), Damage> {
    let (kind, method) = symbols.method(kind, index)?;
    let args = pop_arguments(frame, &method.descriptor, kind != CallKind::Static)?;
    Ok((width_of_type(return_type(&method.descriptor)), Op::Call { kind, method, args }))
}

pub fn dynamic_call(frame: &mut Frame, symbols: &mut Symbols<'_>, index: u16) -> Result<(Width, Op), Damage> {
    let site = symbols.site(index, pool::INVOKE_DYNAMIC)?;
    let descriptor = symbols.text(site.descriptor)?;
    let (args, result) = (pop_arguments(frame, &descriptor, false)?, return_type(&descriptor));
    if let Some((lambda, interface)) = site.lambda().zip(class_of(result)) {
        let (kind, target) = symbols.method(lambda.kind, lambda.target)?;
        let lambda = Lambda { interface: interface.into(), method: symbols.text(site.name)?, kind, target };
        return Ok((1, Op::Lambda { lambda: Box::new(lambda), captured: args }));
    }
    let dynamic = dynamic_site(frame, symbols, &site)?;
    Ok((width_of_type(result), dynamic.into_op(args, &mut frame.builder)?))
}

pub fn dynamic_constant(frame: &mut Frame, symbols: &mut Symbols<'_>, index: u16) -> Result<Op, Damage> {
    let site = symbols.site(index, pool::DYNAMIC)?;
    Ok(Op::Dynamic { site: dynamic_site(frame, symbols, &site)?, args: [].into() })
}

fn pop_arguments(frame: &mut Frame, descriptor: &str, has_receiver: bool) -> Result<Box<[Var]>, Damage> {
    frame.builder.charge(descriptor.len() / 4)?;
    frame.pop_all(has_receiver.then_some(1).into_iter().chain(parameter_types(descriptor).map(width_of_type)))
}

fn dynamic_site(frame: &mut Frame, symbols: &mut Symbols<'_>, site: &Site<'_>) -> Result<Box<DynamicSite>, Damage> {
    frame.builder.charge(4 * site.arguments().len())?;
    Ok(Box::new(DynamicSite {
        bootstrap: symbols.member(site.bootstrap)?,
        name: symbols.text(site.name)?,
        descriptor: symbols.text(site.descriptor)?,
        constants: site.arguments().map(|index| symbols.constant(index)).collect::<Result<_, _>>()?,
    }))
}
