//! Recognises the call sites that concatenate strings.

use super::{Builder, Const, Damage, DynamicSite, Name, Op, Piece, Var, parameter_types};

/// In the recipe of a concatenation, what stands for the next argument and for the next constant.
const ARGUMENT: char = '\u{1}';
const CONSTANT: char = '\u{2}';

impl DynamicSite {
    /// [`Op::Concat`] for a site of `StringConcatFactory`, else [`Op::Dynamic`].
    pub fn into_op(self: Box<Self>, args: Box<[Var]>, builder: &mut Builder) -> Result<Op, Damage> {
        let descriptor = self.descriptor.clone();
        let values =
            args.iter().zip(parameter_types(&descriptor)).map(|(var, ty)| Piece::Value(*var, ty.as_bytes()[0]));
        let pieces = match (&*self.bootstrap.name, self.constants.split_first()) {
            _ if *self.bootstrap.class != *"java/lang/invoke/StringConcatFactory" => None,
            ("makeConcat", _) => Some(values.collect()),
            ("makeConcatWithConstants", Some((Const::Text(recipe), constants))) => {
                builder.charge(recipe.len())?;
                follow_recipe(recipe, values, constants)
            }
            _ => None,
        };
        Ok(pieces.map_or(Op::Dynamic { site: self, args }, Op::Concat))
    }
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
