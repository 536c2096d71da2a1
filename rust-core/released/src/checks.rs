//! The ways in which the record states a type. Each expands to code that compiles only if the statement is true.
//!
//! Functions and constants need no help: they are assigned to their exact types.

use std::marker::PhantomData;

/// Stands for a value of any type.
pub fn some<T>() -> T {
    unreachable!("the record is never run")
}

/// Lets a value's type be compared without coercion.
pub fn type_of<T>(_: &T) -> PhantomData<T> {
    PhantomData
}

/// The type has these traits.
macro_rules! implements {
    ($type:ty: $($bound:path),+) => {
        const _: () = {
            const fn check<T: $($bound +)+>() {}
            check::<$type>();
        };
    };
}

/// The struct has these public fields, and may have others. Any generic parameters come first, in square brackets.
macro_rules! open_struct {
    ($([$($generics:tt)+])? $name:path { $($field:tt: $type:ty,)+ }) => {
        const _: () = {
            fn check<$($($generics)+)?>(value: $name) {
                $(let _: std::marker::PhantomData<$type> = crate::checks::type_of(&value.$field);)+
            }
        };
    };
}

/// The struct has these public fields and no others, so that a literal can build it.
macro_rules! exact_struct {
    ($([$($generics:tt)+])? $name:path { $($field:tt: $type:ty,)+ }) => {
        open_struct! { $([$($generics)+])? $name { $($field: $type,)+ } }
        const _: () = {
            fn check<$($($generics)+)?>() -> $name {
                $name { $($field: crate::checks::some(),)+ }
            }
        };
    };
}

/// The enum has these variants, and may have others.
macro_rules! open_enum {
    ($name:path {
        $($variant:ident $(($($item:ty),+))? $({ $($field:ident: $type:ty),+ })?,)+
    }) => {
        const _: () = {
            type Enum = $name;
            fn check() {
                $(
                    let _: Enum = Enum::$variant
                        $(($(crate::checks::some::<$item>()),+))?
                        $({ $($field: crate::checks::some::<$type>()),+ })?;
                )+
            }
        };
    };
}

/// The enum has these variants and no others, so that a match needs no catch-all arm.
macro_rules! exact_enum {
    ($name:path {
        $($variant:ident $(($($item:ty),+))? $({ $($field:ident: $type:ty),+ })?,)+
    }) => {
        open_enum! {
            $name { $($variant $(($($item),+))? $({ $($field: $type),+ })?,)+ }
        }
        const _: () = {
            type Enum = $name;
            fn check(value: Enum) {
                match value {
                    $(Enum::$variant { .. } => {})+
                }
            }
        };
    };
}
