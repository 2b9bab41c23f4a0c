//! Prints the parameters of a type or of the enum of a lexer.

use regauto_core::unstable::syntax::items::{Generics, Parameter, ParameterKind};

use super::module::Printer;

/// The parts that open the declaration of a type, and each `impl` for it.
pub struct Header {
    /// Its lifetimes.
    pub lifetimes: Vec<String>,
    /// All its parameters, without their bounds.
    pub parameters: Vec<String>,
    /// The same with their defaults.
    pub with_defaults: Vec<String>,
    /// The type with its arguments.
    pub own: String,
    /// With its `where`, or empty.
    pub predicates: String,
}

impl Header {
    /// That of the item, which has these `generics` and needs `more` predicates.
    pub fn new(printer: &mut Printer<'_>, generics: &Generics, more: Vec<String>) -> Header {
        let [mut arguments, mut parameters, mut with_defaults, mut predicates]: [Vec<String>; 4] = Default::default();
        for parameter in &generics.parameters {
            let (name, bounds): (String, Option<&str>) =
                (argument(printer, parameter), parameter.bounds.map(|place| printer.rust(place)));
            let declared: String = match (parameter.kind, bounds) {
                (ParameterKind::Constant, Some(own_type)) => format!("const {name}: {own_type}"),
                _ => {
                    predicates.extend(bounds.map(|bounds| format!("{name}: {bounds}")));
                    name.clone()
                }
            };
            with_defaults.push(
                parameter.default.map_or(declared.clone(), |place| format!("{declared} = {}", printer.rust(place))),
            );
            parameters.push(declared);
            arguments.push(name);
        }
        predicates.extend(generics.predicates.iter().map(|&place| printer.rust(place).to_owned()).chain(more));
        Header {
            lifetimes: generics.lifetimes().map(|lifetime| argument(printer, lifetime)).collect(),
            parameters,
            with_defaults,
            own: format!("{}{}", printer.source.at(printer.item.name.place), angled(&arguments)),
            predicates: if predicates.is_empty() { String::new() } else { format!(" where {}", predicates.join(", ")) },
        }
    }
}

/// `list` in angle brackets, unless it is empty.
pub fn angled(list: &[String]) -> String {
    if list.is_empty() { String::new() } else { format!("<{}>", list.join(", ")) }
}

/// `parameter` as an argument.
pub fn argument(printer: &Printer<'_>, parameter: &Parameter) -> String {
    let mark: &str = if parameter.kind == ParameterKind::Lifetime { "'" } else { "" };
    format!("{mark}{}", printer.source.at(parameter.name.place))
}
