//! `Math`, as far as its results are the same on every machine.

use super::{Args, Row, ok, require};
use crate::concrete::arithmetic::convert;
use crate::concrete::{Value, Vm};

const MATH: &str = "java/lang/Math java/lang/StrictMath";

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row(MATH, "abs(int) abs(long) min(int,int) min(long,long) max(int,int) max(long,long) floorDiv(int,int) floorDiv(long,int) \
        floorDiv(long,long) floorMod(int,int) floorMod(long,int) floorMod(long,long) addExact(int,int) addExact(long,long) \
        subtractExact(int,int) subtractExact(long,long) multiplyExact(int,int) multiplyExact(long,int) multiplyExact(long,long) \
        incrementExact(int) incrementExact(long) decrementExact(int) decrementExact(long) negateExact(int) negateExact(long) \
        toIntExact(long) multiplyHigh(long,long)", integral),
    Row("java/lang/Integer", "min(int,int) max(int,int)", integral),
    Row("java/lang/Long", "min(long,long) max(long,long)", integral),
    Row(MATH, "abs(float) abs(double) min(float,float) min(double,double) max(float,float) max(double,double) floor(double) \
        ceil(double) rint(double) sqrt(double) signum(float) signum(double) round(float) round(double)", floating),
    Row(MATH, "pow(double,double)", |_, a| {
        // The result must be exact if it and both arguments are whole numbers that a double can hold.
        let whole = |value: Value| value.float().filter(|it| it.fract() == 0.0 && it.abs() <= i32::MAX.into()).map(|it| it as i64);
        let power = i128::from(whole(a[0]).filter(|&base| base != 0)?).checked_pow(whole(a[1])?.try_into().ok()?)?;
        require(power.unsigned_abs() >> power.trailing_zeros() < 1 << f64::MANTISSA_DIGITS)?;
        ok(power as f64)
    }),
];

fn integral(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let (x, y) = (i128::from(a[0].long()?), i128::from(a.end().long()?));
    let floor = || Some(x.checked_div(y)? - i128::from(x % y != 0 && (x < 0) != (y < 0)));
    let exact = match a.name {
        "abs" => x.abs(),
        "min" => x.min(y),
        "max" => x.max(y),
        "floorDiv" => floor()?,
        "floorMod" => x - floor()? * y,
        "addExact" => x + y,
        "subtractExact" => x - y,
        "multiplyExact" => x * y,
        "multiplyHigh" => (x * y) >> i64::BITS,
        "incrementExact" => x + 1,
        "decrementExact" => x - 1,
        "negateExact" => -x,
        _ => x,
    };
    let result = convert((exact as i64).into(), a.result().as_bytes()[0])?;
    if a.name.ends_with("Exact") && i128::from(result.long()?) != exact {
        return vm.throw("java/lang/ArithmeticException");
    }
    Some(result)
}

fn floating(_: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let (x, y) = (a[0].float()?, a.end().float()?);
    let result = match a.name {
        _ if x.is_nan() || y.is_nan() => f64::NAN,
        "abs" => x.abs(),
        "min" => std::cmp::min_by(x, y, f64::total_cmp),
        "max" => std::cmp::max_by(x, y, f64::total_cmp),
        "floor" => x.floor(),
        "ceil" => x.ceil(),
        "rint" => x.round_ties_even(),
        "sqrt" => x.sqrt(),
        "signum" if x == 0.0 => x,
        "signum" => x.signum(),
        _ if x - x.floor() >= 0.5 => x.ceil(),
        _ => x.floor(),
    };
    convert(result.into(), a.result().as_bytes()[0])
}
