use fastrand::Rng;
use ibig::IBig;

use super::powers::InPowers;

use super::*;
use crate::base::index::{Gen, Triple};
use crate::base::integer::binomial;
use crate::base::limits::Budget;

const VARS: [Var; 3] = [Var::T(Triple::FIRST), Var::X, Var::Named(Name(3))];

fn random_poly(rng: &mut Rng) -> Poly {
    let mut term = || Term {
        monomial: VARS.iter().fold(Monomial::default(), |m, &v| {
            m.with_degree_in(v, rng.usize(0..4))
        }),
        coefficient: rng.i32(-5..=5).into(),
    };
    (0..4).map(|_| term()).collect()
}

fn random_point(rng: &mut Rng) -> impl Fn(Var) -> IBig + use<> {
    let values = VARS.map(|var| (var, rng.i32(-9..=9)));
    move |var| values.iter().find(|entry| entry.0 == var).unwrap().1.into()
}

#[test]
fn arithmetic_commutes_with_evaluation() {
    let (mut rng, budget) = (Rng::with_seed(1), Budget::default());
    for _ in 0..100 {
        let (f, g, at) = (
            random_poly(&mut rng),
            random_poly(&mut rng),
            random_point(&mut rng),
        );
        let (f_at, g_at) = (f.evaluate(&at), g.evaluate(&at));
        assert_eq!((&f - &g).evaluate(&at), &f_at - &g_at);
        assert_eq!(f.times(&g, &budget).unwrap().evaluate(&at), &f_at * &g_at);
        assert_eq!(
            f.binomial(2, &budget).unwrap().evaluate(&at),
            binomial(&f_at, 2)
        );
        let composed =
            Substitution::modulo(&[], &budget).apply(&f, &|v| (v == Var::X).then_some(&g));
        let inner = |v| if v == Var::X { g_at.clone() } else { at(v) };
        assert_eq!(composed.unwrap().evaluate(&at), f.evaluate(&inner));
    }
}

#[test]
fn summation_undoes_the_difference() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..100 {
        let (f, at) = (random_poly(&mut rng), random_point(&mut rng));
        let sum = f.summed_over(Var::X);
        let next = |v| at(v) + u8::from(v == Var::X);
        assert_eq!(sum.evaluate(&next) - sum.evaluate(&at), f.evaluate(&at));
    }
}

#[test]
fn powers_take_the_same_values() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..100 {
        let (f, at) = (random_poly(&mut rng), random_point(&mut rng));
        let InPowers {
            numerator,
            denominator,
        } = f.in_powers(&Budget::default()).unwrap();
        let value = numerator.terms().iter().fold(IBig::from(0), |sum, term| {
            let factors = term.monomial.factors().iter();
            sum + factors.fold(term.coefficient.clone(), |p, f| {
                p * at(f.var()).pow(f.degree())
            })
        });
        assert_eq!(value, f.evaluate(&at) * denominator);
    }
}

#[test]
fn packed_variables_keep_their_identity_and_order() {
    let last = Gen::at(255);
    let vars = [
        Var::T(Triple::digits(567)),
        Var::X,
        Var::Y,
        Var::A(last),
        Var::B(last),
        VARS[2],
    ];
    assert_eq!(vars.map(|var| Factor::new(var, 7).var()), vars);
    assert!(vars.map(|var| Factor::new(var, 1)).is_sorted());
}
