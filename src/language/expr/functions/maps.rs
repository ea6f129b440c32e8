use std::sync::Arc;

use super::{Call, Function, Sort, Topic};
use crate::base::problem::Problem;
use crate::groups::group::Element;
use crate::groups::subgroup::{Homomorphism, Subgroup};
use crate::language::expr::context::{Computed, Environment};
use crate::language::expr::explain::{self, phrase};
use crate::language::expr::value::Value;

pub const TOPIC: Topic = Topic {
    title: "Homomorphisms",
    functions: &[
        Function {
            names: &["GroupHomomorphismByImages"],
            parameters: &["H", "K", "[a, b, …]", "[images]"],
            gives: Sort::Other,
            help: "the map from H that sends its generators a, b, … to these images in K, or fail. K may be G/N, a share code, or a built-in preset or family in quotes",
            example: "f = GroupHomomorphismByImages(<g1>, G, [g1], [g1*g2])",
            run: by_images,
        },
        Function {
            names: &["Image", "ImageElm"],
            parameters: &["f", "a or H?"],
            gives: Sort::Other,
            help: "the image of an element, of a subgroup, or of everything; also a^f",
            example: "Image(f, g1^3)",
            run: |call| {
                let map = map(call)?;
                image(
                    call.context,
                    &map,
                    call.values
                        .get(1)
                        .cloned()
                        .unwrap_or_else(|| Value::Subgroup(map.source.clone())),
                )
            },
        },
        Function {
            names: &["PreImage", "PreImages"],
            parameters: &["f", "a or K"],
            gives: Sort::Other,
            help: "all that goes into the subgroup K; or, for an injective map, the element that goes to a",
            example: "PreImage(f, <g1^2*g2^2*g3>)",
            run: |call| {
                let map = map(call)?;
                match in_the_target(call, &map)? {
                    Value::Subgroup(of) => Ok(Value::Subgroup(map.preimage(&of, call.budget())?)),
                    _ if call.name == "PreImage" && map.kernel(call.budget())?.is_trivial() => {
                        representative(call)
                    }
                    _ => Err(Problem::new("these preimages are a coset of the kernel")
                        .help("PreImagesRepresentative(f, a) gives one of them")),
                }
            },
        },
        Function {
            names: &["PreImagesRepresentative"],
            parameters: &["f", "c"],
            gives: Sort::Other,
            help: "some element that goes to c, or fail. GAP may choose another",
            example: "PreImagesRepresentative(f, g1*g2)",
            run: representative,
        },
        Function {
            names: &["NaturalHomomorphismByNormalSubgroup"],
            parameters: &["H", "N"],
            gives: Sort::Other,
            help: "the map onto H/N. Its target keeps a generator for each of H, where that of H/N may have fewer",
            example: "NaturalHomomorphismByNormalSubgroup(<g1, g2>, DerivedSubgroup(<g1, g2>))",
            run: |call| {
                let map = call
                    .subgroup(0)?
                    .natural_map(&call.subgroup(1)?, call.budget())?;
                Ok(Value::Map(
                    map.map_err(|cause| explain::no_section(&cause))?.into(),
                ))
            },
        },
        Function {
            names: &["Kernel"],
            parameters: &["f"],
            gives: Sort::Other,
            help: "the subgroup that goes to the identity",
            example: "Kernel(f)",
            run: |call| Ok(Value::Subgroup(map(call)?.kernel(call.budget())?)),
        },
        Function {
            names: &["IsInjective"],
            parameters: &["f"],
            gives: Sort::Other,
            help: "whether it is one-to-one",
            example: "IsInjective(f)",
            run: |call| is_injective(call).map(Value::Truth),
        },
        Function {
            names: &["IsSurjective"],
            parameters: &["f"],
            gives: Sort::Other,
            help: "whether it is onto",
            example: "IsSurjective(f)",
            run: |call| is_surjective(call).map(Value::Truth),
        },
        Function {
            names: &["IsBijective"],
            parameters: &["f"],
            gives: Sort::Other,
            help: "whether it is both",
            example: "IsBijective(f)",
            run: |call| Ok(Value::Truth(is_injective(call)? && is_surjective(call)?)),
        },
    ],
};

pub fn map(call: &Call) -> Computed<Arc<Homomorphism>> {
    call.read(0, |value| {
        if let Value::Map(map) = value {
            Ok(map)
        } else {
            Err(value.is_not("a homomorphism"))
        }
    })
}

/// The second argument, which must belong to the group that the map goes to.
fn in_the_target(call: &Call, map: &Homomorphism) -> Computed<Value> {
    let (value, is_elsewhere) = match &call.values[1] {
        Value::InOtherGroup(value) => (Value::clone(value), true),
        value => (value.clone(), false),
    };
    let fits = match &value {
        Value::Subgroup(subgroup) => subgroup.group() == map.target.group(),
        Value::Element(member) if is_elsewhere => {
            member.exponents().len() == map.target.group().length()
        }
        _ => call.context.group()? == map.target.group(),
    };
    let problem = || {
        Problem::at(
            &call.spans[1],
            "this is not in the group that the map goes to",
        )
        .help("Image(f, …) gives elements and subgroups there")
    };
    fits.then_some(value).ok_or_else(problem)
}

fn representative(call: &Call) -> Computed<Value> {
    let map = map(call)?;
    let b = in_the_target(call, &map)?.into_element(call.context)?;
    let found = map.representative(&b, call.budget())?;
    call.explanation.set(Some(match &found {
        Some(a) => phrase!(a, " goes to ", phrase!(&b).numbered()).into(),
        None => phrase!("nothing goes to ", phrase!(&b).numbered()).into(),
    }));
    Ok(found.map_or(Value::Fail, Value::element))
}

fn by_images(call: &Call) -> Computed<Value> {
    let (source, target, generators, images) = (
        call.subgroup(0)?,
        call.any_group(1)?,
        call.elements(2)?,
        call.elements(3)?,
    );
    if generators.len() != images.len()
        || images
            .iter()
            .any(|image| image.exponents().len() != target.group().length())
    {
        return Err(Problem::at(
            &call.spans[3],
            "there must be one image in the target for each generator",
        ));
    }
    let pairs: Vec<_> = generators
        .into_iter()
        .zip(images)
        .map(<[Element; 2]>::from)
        .collect();
    Ok(
        match Homomorphism::new(&source, &target, &pairs, call.budget())? {
            Ok(map) => {
                call.explain(|| explain::map(&map, phrase!("every relation holds for the images")));
                Value::Map(map.into())
            }
            Err(defect) => {
                call.explanation.set(Some(explain::defect(&defect)));
                Value::Fail
            }
        },
    )
}

pub fn image(context: Environment, map: &Homomorphism, of: Value) -> Computed<Value> {
    let apply = |a: &Element| {
        map.apply(a, context.budget)?
            .ok_or_else(|| Problem::new("this is not in the source of the homomorphism"))
    };
    let image = match of {
        Value::Subgroup(subgroup) => {
            let images = subgroup
                .generators()
                .iter()
                .map(apply)
                .collect::<Computed<Vec<_>>>()?;
            Value::Subgroup(Subgroup::generated(
                map.target.group(),
                &images,
                context.budget,
            )?)
        }
        element => Value::element(apply(&element.into_element(context)?)?),
    };
    Ok(context.located(image, map.target.group()))
}

fn is_injective(call: &Call) -> Computed<bool> {
    let kernel = map(call)?.kernel(call.budget())?;
    call.explain(|| phrase!("the kernel is ", &kernel));
    Ok(kernel.is_trivial())
}

fn is_surjective(call: &Call) -> Computed<bool> {
    let map = map(call)?;
    let missed = map
        .image(call.budget())?
        .misses(&map.target, call.budget())?;
    call.explain(|| {
        missed
            .as_ref()
            .map_or(phrase!("the images generate the target"), |missed| {
                phrase!("nothing goes to ", phrase!(missed).numbered())
            })
    });
    Ok(missed.is_none())
}
