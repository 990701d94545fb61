//! Calls, and the lambdas, concatenations and other sites of `invokedynamic`.

use super::frame::Frame;
use crate::ir::{
    CallKind, Const, Damage, DynamicSite, Lambda, Name, Op, Piece, Var, class_of, parameter_types, return_type,
};
use crate::jvm::bootstrap::{Concatenation, Site};
use crate::jvm::instruction::{Width, width_of_type};
use crate::jvm::pool;
use crate::jvm::symbols::Symbols;

/// In the recipe of a concatenation, what stands for the next argument and for the next constant.
const ARGUMENT: char = '\u{1}';
const CONSTANT: char = '\u{2}';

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
    let values = args.iter().zip(parameter_types(&descriptor)).map(|(var, ty)| Piece::Value(*var, ty.as_bytes()[0]));
    let pieces = match (site.concatenation(), dynamic.constants.split_first()) {
        (Some(Concatenation::Plain), _) => Some(values.collect()),
        (Some(Concatenation::WithRecipe), Some((Const::Text(recipe), constants))) => {
            frame.builder.charge(recipe.len())?;
            follow_recipe(recipe, values, constants)
        }
        _ => None,
    };
    Ok((width_of_type(result), pieces.map_or(Op::Dynamic { site: dynamic, args }, Op::Concat)))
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

/// `None` if the recipe does not fit the arguments, or needs a constant whose text we cannot tell.
fn follow_recipe(recipe: &str, mut values: impl Iterator<Item = Piece>, constants: &[Const]) -> Option<Box<[Piece]>> {
    let mut constants = constants.iter();
    let mut pieces = Vec::new();
    for part in recipe.split_inclusive([ARGUMENT, CONSTANT]) {
        let literal = part.trim_end_matches([ARGUMENT, CONSTANT]);
        pieces.extend((!literal.is_empty()).then(|| Piece::Text(literal.into())));
        if part.ends_with(ARGUMENT) {
            pieces.push(values.next()?);
        } else if part.ends_with(CONSTANT) {
            pieces.push(Piece::Text(match constants.next()? {
                Const::Text(text) => text.clone(),
                Const::Int(value) => Name::from(value.to_string()),
                _ => return None,
            }));
        }
    }
    values.next().is_none().then(|| pieces.into())
}
