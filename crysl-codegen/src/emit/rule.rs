//! The static tables of one rule.

use super::names::Names;
use super::values::Values;
use super::{Checks, doc, number, option};
use crate::model::{
    Argument, Check, Condition, Effect, Event, EventId, Gives, Literal, ObjectId, Order, Predicate, Reads, Rejection,
    Rule, Subject,
};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::BTreeSet;

pub struct Emitter<'a> {
    pub rule: &'a Rule,
    pub values: &'a mut Values,
    checks: Checks,
    objects: Vec<Ident>,
    /// An unused constant would be a warning in the user's crate.
    used_objects: BTreeSet<ObjectId>,
    events: Vec<Ident>,
}

pub fn items(rule: &Rule, values: &mut Values) -> TokenStream {
    let mut names = Names::default();
    let objects = rule.objects.iter().map(|object| names.upper("object", &object.name)).collect();
    let events = rule.events.iter().map(|event| names.upper("event", &event.label)).collect();
    let mut emitter =
        Emitter { rule, values, checks: Checks::default(), objects, used_objects: BTreeSet::new(), events };
    let description = emitter.description();
    let order = rule.order.as_ref().map(|order| emitter.automaton(order));
    let logic = emitter.logic();
    let object_ids = emitter.used_objects.iter().map(|&id| {
        let (name, id) = (&emitter.objects[usize::from(id)], number(id));
        quote!(const #name: ObjectId = #id;)
    });
    let event_ids =
        emitter.events.iter().zip((0..EventId::MAX).map(number)).map(|(name, id)| quote!(const #name: EventId = #id;));
    let checks = &emitter.checks.items;
    quote!(#(#object_ids)* #(#event_ids)* #description #order #logic #checks)
}

impl<'a> Emitter<'a> {
    pub fn object(&mut self, id: ObjectId) -> Ident {
        self.used_objects.insert(id);
        self.objects[usize::from(id)].clone()
    }

    pub fn optional_object(&mut self, id: Option<ObjectId>) -> TokenStream {
        option(id.map(|id| self.object(id)))
    }

    fn objects<'i>(&mut self, ids: impl IntoIterator<Item = &'i ObjectId>) -> TokenStream {
        let names = ids.into_iter().map(|&id| self.object(id));
        quote!(&[#(#names),*])
    }

    pub fn events<'i>(&self, ids: impl IntoIterator<Item = &'i EventId>) -> TokenStream {
        let names = ids.into_iter().map(|&id| &self.events[usize::from(id)]);
        quote!(&[#(#names),*])
    }

    fn slice<T>(&mut self, items: &'a [T], emit: impl Fn(&mut Self, &'a T) -> TokenStream) -> TokenStream {
        let items = items.iter().map(|item| emit(self, item));
        quote!(&[#(#items),*])
    }

    fn description(&mut self) -> TokenStream {
        let rule @ Rule { name, class, .. } = self.rule;
        let objects = self.slice(&rule.objects, |_, object| {
            let (name, descriptor) = (&object.name, &object.descriptor);
            quote!(Object { name: #name, descriptor: #descriptor })
        });
        let events = self.slice(&rule.events, Self::event);
        let (patterns, constants) = (self.events(&rule.patterns()), rule.constants());
        let forbidden = self.slice(&rule.forbidden, |this, entry| {
            let (signature, check) = (signature(&entry.method, &entry.params), this.checks.add(&entry.check));
            let replacement = option(entry.replacement.map(|event| &this.events[usize::from(event)]));
            let (is_open, literals, is_field) = (entry.is_open, literals(&entry.literals), entry.is_field);
            quote!(Forbidden {
                #signature, is_open: #is_open, literals: #literals, is_field: #is_field,
                replacement: #replacement, check: #check
            })
        });
        let order = option(rule.order.as_ref().map(|_| quote!(ORDER)));
        let constraints = self.slice(&rule.constraints, |this, entry| {
            let (condition, blame) = (this.condition(&entry.condition), this.objects(&entry.blame));
            let check = this.checks.add(&entry.check);
            quote!(Constraint { condition: #condition, blame: #blame, check: #check })
        });
        let requires = self.slice(&rule.requires, |this, entry| {
            let alternatives = this.slice(&entry.alternatives, |this, alternative| {
                let (condition, negated) = (this.guard(alternative.condition.as_ref()), alternative.negated);
                let predicate = this.predicate(&alternative.predicate);
                quote!(Alternative { condition: #condition, negated: #negated, predicate: #predicate })
            });
            let check = this.checks.add(&entry.check);
            quote!(Requirement { alternatives: #alternatives, check: #check })
        });
        let (ensures, negates) = (self.slice(&rule.ensures, Self::effect), self.slice(&rule.negates, Self::effect));
        let overrides = self.slice(&rule.overrides, |this, entry| {
            let (signature, check) = (signature(&entry.method, &entry.params), this.checks.add(&entry.check));
            let rejection = rejection(&entry.rejection);
            quote!(Override { #signature, rejection: #rejection, check: #check })
        });
        let material = self.optional_object(rule.material);
        let inventory = self.slice(&rule.inventory, |this, entry| {
            let (name, term, objects) = (&entry.name, number(entry.term), this.objects(&entry.objects));
            let condition = this.guard(entry.condition.as_ref());
            quote!(Property { name: #name, condition: #condition, term: #term, objects: #objects })
        });
        quote! {
            /// The rule's sections.
            pub static RULE: Rule = Rule {
                name: #name,
                class: #class,
                objects: #objects,
                events: #events,
                patterns: #patterns,
                constants: &[#(#constants),*],
                forbidden: #forbidden,
                order: #order,
                constraints: #constraints,
                requires: #requires,
                ensures: #ensures,
                negates: #negates,
                overrides: #overrides,
                material: #material,
                inventory: #inventory,
                logic: &Code,
            };
        }
    }

    fn event(&mut self, event: &'a Event) -> TokenStream {
        let Event { label, method, .. } = event;
        let params = self.slice(&event.params, |this, &param| this.optional_object(param));
        let result = event.result.map(|object| self.object(object));
        let throws = self.slice(&event.throws, |this, entry| {
            let (class, check) = (&entry.class, this.checks.add(&entry.check));
            quote!(Throws { class: #class, check: #check })
        });
        let literals = literals(&event.literals);
        let unusual = [
            result.map(|result| quote!(result: Some(#result))),
            (!event.throws.is_empty()).then(|| quote!(throws: #throws)),
            event.is_open.then(|| quote!(is_open: true)),
            (!event.literals.is_empty()).then(|| quote!(literals: #literals)),
            event.owner.as_ref().map(|owner| quote!(owner: Some(#owner))),
            match event.subject {
                Subject::Usual => None,
                Subject::Result => Some(quote!(subject: Subject::Result)),
                Subject::Argument(position) => Some(number(position)).map(|at| quote!(subject: Subject::Argument(#at))),
            },
            match event.gives {
                Gives::Other => None,
                Gives::This => Some(quote!(gives: Gives::This)),
                Gives::Product => Some(quote!(gives: Gives::Product)),
            },
        ];
        let rest = unusual.iter().any(Option::is_none).then(|| quote!(..Event::PLAIN));
        let unusual = unusual.iter().flatten();
        quote!(Event { label: #label, method: #method, params: #params, #(#unusual,)* #rest })
    }

    fn automaton(&mut self, order: &'a Order) -> TokenStream {
        let letters = self.slice(&order.automaton.letters, |this, events| this.events(events));
        let (columns, rows) = order.automaton.merged();
        let columns = columns.into_iter().map(number);
        let rows = rows.iter().map(|row| {
            let targets = row.iter().map(|target| target.map(number).map_or(quote!(DEAD), |state| quote!(#state)));
            quote!(&[#(#targets),*])
        });
        let accepting = &order.automaton.accepting;
        let (typestate, incomplete) = (self.order_check(&order.typestate), self.order_check(&order.incomplete));
        let incomplete_after = self.slice(&order.incomplete_after, |this, (events, check)| {
            let (events, check) = (this.events(events), this.order_check(check));
            quote!((#events, #check))
        });
        let doc = doc(&order.span);
        quote! {
            /// The state after each state and column.
            static NEXT: &[&[State]] = &[#(#rows),*];
            #doc
            const ORDER: Automaton = Automaton {
                letters: #letters,
                columns: &[#(#columns),*],
                next: NEXT,
                accepting: &[#(#accepting),*],
                typestate: #typestate,
                incomplete: #incomplete,
                incomplete_after: #incomplete_after,
            };
        }
    }

    fn order_check(&mut self, check: &Option<Check>) -> TokenStream {
        check.as_ref().map(|check| self.checks.add(check)).map_or(quote!(Check::DISABLED), |name| quote!(#name))
    }

    fn condition(&mut self, condition: &Condition) -> TokenStream {
        let (id, Reads { objects, elements, events }) = (number(condition.id), &condition.reads);
        let (objects, elements, events) = (self.objects(objects), self.objects(elements), self.events(events));
        quote!(Condition { id: #id, objects: #objects, elements: #elements, events: #events })
    }

    fn guard(&mut self, condition: Option<&Condition>) -> TokenStream {
        option(condition.map(|condition| self.condition(condition)))
    }

    fn effect(&mut self, effect: &'a Effect) -> TokenStream {
        let (condition, predicate) = (self.guard(effect.condition.as_ref()), self.predicate(&effect.predicate));
        let after = self.events(&effect.after);
        quote!(Effect { condition: #condition, predicate: #predicate, after: #after })
    }

    fn predicate(&mut self, predicate: &'a Predicate) -> TokenStream {
        let name = &predicate.name;
        let arguments = self.slice(&predicate.arguments, |this, argument| {
            let object = argument.object().map(|object| this.object(object));
            match *argument {
                Argument::This => quote!(Argument::This),
                Argument::Any => quote!(Argument::Any),
                Argument::Object(_) => quote!(Argument::Object(#object)),
                Argument::Term(term, _) => {
                    let term = number(term);
                    quote!(Argument::Term(#term, #object))
                }
            }
        });
        quote!(Predicate { name: #name, arguments: #arguments })
    }
}

fn literals(literals: &[(u8, Literal)]) -> TokenStream {
    let entries = literals.iter().map(|(position, literal)| {
        let literal = match literal {
            Literal::Null => quote!(Null),
            Literal::Int(value) => {
                let value = number(*value);
                quote!(Int(#value))
            }
            Literal::Text(text) => quote!(Text(#text)),
            Literal::Constant(field) => quote!(Constant(#field)),
        };
        let position = number(*position);
        quote!((#position, Literal::#literal))
    });
    quote!(&[#(#entries),*])
}

pub fn signature(method: &str, params: &[Option<String>]) -> TokenStream {
    let params = params.iter().map(|param| option(param.as_ref()));
    quote!(method: #method, params: &[#(#params),*])
}

fn rejection(rejection: &Rejection) -> TokenStream {
    match rejection {
        Rejection::Throws => quote!(Rejection::Throws),
        Rejection::Returns(value) => {
            let value = number(*value);
            quote!(Rejection::Returns(#value))
        }
        Rejection::Avoids(method) => quote!(Rejection::Avoids(#method)),
    }
}
